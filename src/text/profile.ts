import {
  ALONE,
  DROPPED,
  ELISION,
  FoldTable,
  IN_CONTEXT,
  NUMERIC,
  UNKNOWN,
  fold,
  foldedBytes,
} from "../kernels/fold.js";
import type { Heap } from "../kernels/heap.js";
import type { Kernels } from "../kernels/kernels.js";
import { replaceTexts, textsOf } from "../kernels/strings.js";
import { type Texts, lengthAfter, pointAt } from "../kernels/texts.js";

/**
 * Lets a profile skip `rewrite` for most texts. It promises that `rewrite` leaves one space between words and
 * none at the ends, and treats each character alike wherever it stands, with these exceptions.
 */
export interface Folding {
  /** Characters whose fate depends on their neighbours. */
  contextual?: RegExp;
  /** Characters that stay between two digits, and are spaces elsewhere. */
  numeric?: string;
  /** Characters that become `'` inside a word or at its end. */
  apostrophes?: string;
}

/** Gives text `s` of a chunk as it was given. */
export type Original = (s: number) => string;

/** One way to prepare text. `rewrite` defines it; a table learnt from `rewrite` lets a kernel apply it. */
export class Profile {
  private table: FoldTable | undefined;

  constructor(
    readonly rewrite: (text: string) => string,
    private readonly folding?: Folding,
  ) {}

  /** This profile, applied to what another makes. */
  after(first: Profile): Profile {
    return new Profile((text) => this.rewrite(first.rewrite(text)));
  }

  /** The rewritten texts, in new memory. */
  apply(kernels: Kernels, given: Texts, original: Original): Texts {
    const { heap, count } = given;
    if (!this.folding)
      return textsOf(
        kernels,
        Array.from({ length: count }, (_, s) => this.rewrite(original(s))),
      );
    const table = (this.table ??= this.asciiTable());
    const spans = heap.allocate(8 * count);
    const out = heap.allocate(foldedBytes(given));
    let outcome = kernels.run(fold, given, table, spans, out);
    if (outcome > 1 && this.learn(table, given, unsettledIn(heap, spans, count)))
      outcome = kernels.run(fold, given, table, spans, out);
    const { words } = heap;
    let end = 0;
    for (let at = (spans >> 2) + 2 * count - 1; end === 0 && at > spans >> 2; at -= 2) end = words[at];
    const folded = { heap, count, spans, bytes: Math.max(end - out, 0), isAscii: outcome % 2 === 0 };
    if (outcome < 2) return folded;
    const unsettled = unsettledIn(heap, spans, count);
    const rest = replaceTexts(
      kernels,
      spans,
      unsettled,
      unsettled.map((s) => this.rewrite(original(s))),
    );
    return { heap, count, spans, bytes: folded.bytes + rest.bytes, isAscii: folded.isAscii && rest.isAscii };
  }

  private asciiTable(): FoldTable {
    const table = new FoldTable();
    for (let point = 0; point < 0x80; point++) table.set(point, this.entryFor(point));
    return table;
  }

  /** Enters the characters of these texts that the table lacks, and says whether there were any. */
  private learn(table: FoldTable, { heap: { bytes, words }, spans }: Texts, texts: number[]): boolean {
    const { version, entries } = table;
    for (const s of texts) {
      for (
        let at = words[(spans >> 2) + 2 * s], end = words[(spans >> 2) + 2 * s + 1];
        at < end;
        at += lengthAfter(bytes[at])
      ) {
        const point = pointAt(bytes, at);
        if (point <= 0xffff && entries[point] === UNKNOWN) table.set(point, this.entryFor(point));
      }
    }
    return table.version !== version;
  }

  private entryFor(unit: number): number {
    const character = String.fromCharCode(unit);
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
    if (unit === 0 || isSurrogate || this.folding?.contextual?.test(character)) return IN_CONTEXT;
    if (this.folding?.numeric?.includes(character)) return NUMERIC;
    if (this.folding?.apostrophes?.includes(character)) return ELISION;
    const folded = this.rewrite(`x${character}x`).slice(1, -1);
    if (folded.length < 2) return folded ? folded.charCodeAt(0) : DROPPED;
    return /^ [^ ] $/.test(folded) ? ALONE - folded.charCodeAt(1) : IN_CONTEXT;
  }
}

function unsettledIn({ words }: Heap, spans: number, count: number): number[] {
  const unsettled: number[] = [];
  for (let s = 0; s < count; s++) if (words[(spans >> 2) + 2 * s] === 0) unsettled.push(s);
  return unsettled;
}
