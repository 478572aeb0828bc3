// A workbook's XML, as events. saxen finds the tags; its own decoder breaks characters beyond U+FFFF.
import { Parser } from "saxen";
import { markedEncoding } from "../../bytes/encodings.js";
import type { Part } from "./archive.js";

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefixes. Attributes and text come as they are written, for `decoded`. */
export interface Listener {
  open(name: string, attributes: () => Attributes): void;
  text?(written: string): void;
  close?(name: string): void;
}

const ENTITIES: Attributes = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const CODED = /\r\n?|&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g;

export const decoded = (written: string): string =>
  written.replace(CODED, (_, number?: string, name?: string) =>
    number ? String.fromCodePoint(Number(`0${number}`)) : name ? (ENTITIES[name] as string) : "\n",
  );

/** A cell's text has an escape of its own, for what XML cannot hold. */
export const cellString = (written: string): string =>
  decoded(written).replace(/_x([\dA-Fa-f]{4})_/g, (_, unit: string) =>
    String.fromCharCode(parseInt(unit, 16)),
  );

export const isTrue = (value?: string): boolean => /^\s*(?:1|true)\s*$/i.test(value ?? "");

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Parses a part in steps, and after each gives the number of bytes that it has read. */
export function* parseSteps(part: Part, listener: Listener): Generator<number> {
  const parser = new Parser()
    .on("openTag", (name, attributes) => listener.open(localName(name), attributes))
    .on("closeTag", (name) => listener.close?.(localName(name)))
    .on("text", (text) => listener.text?.(text))
    .on("cdata", (text) => listener.text?.(text.replaceAll("&", "&amp;")))
    .on("error", (error) => {
      throw error;
    });
  let decoder: TextDecoder | undefined;
  let [held, bytes] = ["", 0];
  for (const piece of part.pieces()) {
    if (piece.length === 0) continue;
    decoder ??= new TextDecoder(markedEncoding(piece), { fatal: true });
    const text = decoder.decode(piece, { stream: true });
    held += text;
    // The parser would search one long text again for each piece of it.
    if (text.includes("<")) {
      parser.write(held);
      held = "";
    }
    yield (bytes += piece.length);
  }
  parser.write(held).end();
}

/** Gathers the text of `<si>` or `<is>`: that of all its runs, but not the readings that Japanese Excel adds. */
export class RichText {
  private written = "";
  private isInText = false;
  private isInReading = false;

  open(name: string): void {
    if (name === "rPh") this.isInReading = true;
    this.isInText = name === "t" && !this.isInReading;
  }

  text(written: string): void {
    if (this.isInText) this.written += written;
  }

  close(name: string): void {
    if (name === "rPh") this.isInReading = false;
    this.isInText = false;
  }

  take(): string {
    const text = cellString(this.written);
    this.written = "";
    return text;
  }
}
