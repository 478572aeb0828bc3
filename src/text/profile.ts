import { type Pairs, symbolCount, withRoom } from "../kernels/pairs.js";
import type { Units } from "./units.js";

/** What stands between words once a text is rewritten. */
export const SPACE = 0x20;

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

// A table entry is the code point that a unit becomes, or one of these.
const UNKNOWN = 0;
const DROPPED = -1;
const NUMERIC = -2;
const ELISION = -3;
const NEEDS_REWRITE = -4;
/** `ALONE - c` stands for `c` as a word of its own. */
const ALONE = -5;

const APOSTROPHE = 0x27;
const isDigit = (unit: number): boolean => unit >= 0x30 && unit <= 0x39;
const isPlainNonDigit = (unit: number): boolean => unit < 0x80 && unit !== APOSTROPHE && !isDigit(unit);

/** One way to prepare text. `rewrite` defines it; a table learnt from `rewrite` makes it fast. */
export class Profile {
  private table: Int32Array | undefined;

  constructor(
    readonly rewrite: (text: string) => string,
    private readonly folding?: Folding,
  ) {}

  /** This profile, applied to what another makes. */
  after(first: Profile): Profile {
    return new Profile((text) => this.rewrite(first.rewrite(text)));
  }

  /** Writes the code points of every rewritten text. */
  encode(units: Units, out: Pairs): void {
    const sequences = 2 * units.size;
    const table = this.folding && (this.table ??= new Int32Array(0x10000));
    // A character that stands alone gains a space, so folding at most doubles a text.
    const room = 2 * symbolCount(units) + 2;
    out.size = units.size;
    out.symbols = withRoom(out.symbols, room);
    const bounds = (out.bounds = withRoom(out.bounds, sequences + 1));
    for (let s = 0; s < sequences; s++) {
      const at = bounds[s];
      let end = table
        ? this.fold(table, units.symbols, units.bounds[s], units.bounds[s + 1], out.symbols, at)
        : -1;
      if (end < 0) {
        const text = this.rewrite(units.text(s));
        out.symbols = withRoom(out.symbols, at + text.length + room - 2 * units.bounds[s + 1]);
        end = writeCodePoints(text, out.symbols, at);
      }
      bounds[s + 1] = end;
    }
  }

  /** Returns where the output ends, or -1 if this text needs `rewrite`. */
  private fold(
    table: Int32Array,
    units: Uint16Array,
    from: number,
    to: number,
    out: Int32Array,
    start: number,
  ): number {
    let at = start;
    let previous = SPACE;
    for (let i = from; i < to; i++) {
      let symbol = table[units[i]];
      if (symbol <= UNKNOWN) {
        if (symbol === UNKNOWN) symbol = table[units[i]] = this.learn(units[i]);
        if (symbol === DROPPED) continue;
        if (symbol === NEEDS_REWRITE) return -1;
        if (symbol === NUMERIC) {
          const next = i + 1 < to ? units[i + 1] : SPACE;
          if (isDigit(previous) && isDigit(next)) symbol = units[i];
          else if (isPlainNonDigit(previous) || isPlainNonDigit(next)) symbol = SPACE;
          else return -1;
        } else if (symbol === ELISION) {
          if (previous === SPACE) return -1;
          symbol = APOSTROPHE;
        } else if (symbol <= ALONE) {
          if (previous !== SPACE) out[at++] = SPACE;
          out[at++] = previous = ALONE - symbol;
          symbol = SPACE;
        }
      }
      // One test for "both are spaces", which is rare and so well predicted.
      if (((symbol ^ SPACE) | (previous ^ SPACE)) === 0) continue;
      out[at++] = previous = symbol;
    }
    return previous === SPACE && at > start ? at - 1 : at;
  }

  private learn(unit: number): number {
    const character = String.fromCharCode(unit);
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
    if (unit === 0 || isSurrogate || this.folding?.contextual?.test(character)) return NEEDS_REWRITE;
    if (this.folding?.numeric?.includes(character)) return NUMERIC;
    if (this.folding?.apostrophes?.includes(character)) return ELISION;
    const folded = this.rewrite(`x${character}x`).slice(1, -1);
    if (folded.length < 2) return folded ? folded.charCodeAt(0) : DROPPED;
    return /^ [^ ] $/.test(folded) ? ALONE - folded.charCodeAt(1) : NEEDS_REWRITE;
  }
}

function writeCodePoints(text: string, out: Int32Array, at: number): number {
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i) as number;
    out[at++] = point;
    if (point > 0xffff) i++;
  }
  return at;
}

/** The text that some of a profile's symbols spell. */
export function spell(symbols: Int32Array, from: number, to: number): string {
  let text = "";
  for (let i = from; i < to; i++) text += String.fromCodePoint(symbols[i]);
  return text;
}
