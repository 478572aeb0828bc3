// What the start of a file shows of a JSON object that may be all of the file.
import { InputError } from "../../base/errors.js";
import { type OpenFile, wholeText } from "../bytes/open-file.js";
import { stringEnd, valueEnd } from "../tables/json/spans.js";
import { SEGMENTS_LIMIT } from "./segment.js";

interface LoneObject {
  /** The first character of each value that begins within the start, by key. */
  openings: Map<string, string>;
  isClosed: boolean;
}

/** Undefined if the file starts with no object, or if another follows it. */
export function loneObject({ start }: OpenFile): LoneObject | undefined {
  if (!/^\s*\{\s*"/.test(start)) return undefined;
  const close = valueEnd(start, start.indexOf("{"), true);
  if (close >= 0 && /\S/.test(start.slice(close))) return undefined;
  const openings = new Map<string, string>();
  for (let key = start.indexOf('"'); key >= 0;) {
    const keyEnd = stringEnd(start, key);
    const colon = keyEnd < 0 ? null : /^\s*:\s*(\S)/.exec(start.slice(keyEnd, keyEnd + 80));
    if (!colon) break;
    openings.set(
      start
        .slice(key + 1, keyEnd - 1)
        .trim()
        .toLowerCase(),
      colon[1],
    );
    const end = valueEnd(start, keyEnd);
    key = end < 0 ? -1 : start.indexOf('"', end);
  }
  return { openings, isClosed: close >= 0 };
}

/** The whole of a file, and what `parse` makes of it. */
export async function wholeJson(
  file: OpenFile,
  parse: (text: string) => unknown,
): Promise<[string, unknown]> {
  const text = await wholeText(file, SEGMENTS_LIMIT);
  try {
    return [text, parse(text)];
  } catch (error) {
    const advice = /^\s*\{.*\}\s*[\r\n]\s*\{/.test(text)
      ? "For JSON Lines, leave out --input-format"
      : "Mend it, or write it again";
    const reason = `this is not one valid JSON value (${(error as Error).message}). ${advice}.`;
    throw new InputError(file.source.name, undefined, reason);
  }
}
