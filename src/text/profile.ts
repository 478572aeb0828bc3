import type { Kernels } from "../kernels/kernels.js";
import { type Pairs, symbolCount, withRoom } from "../kernels/pairs.js";
import { addMember, withinSet } from "../kernels/within-set.js";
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
  /** The ASCII units that are known to stay as they are, and for each text whether it has only those. */
  private readonly unchanged = new Uint8Array(16);
  private isSettled = new Int32Array(0);

  constructor(
    readonly rewrite: (text: string) => string,
    private readonly folding?: Folding,
  ) {}

  /** This profile, applied to what another makes. */
  after(first: Profile): Profile {
    return new Profile((text) => this.rewrite(first.rewrite(text)));
  }

  /** Writes the code points of every rewritten text. With `kernels`, texts that need no change are only copied. */
  encode(units: Units, out: Pairs, kernels?: Kernels): void {
    const sequences = 2 * units.size;
    const table = this.folding && (this.table ??= new Int32Array(0x10000));
    // A character that stands alone gains a space, so folding at most doubles a text.
    const room = 2 * symbolCount(units) + 2;
    out.size = units.size;
    out.symbols = withRoom(out.symbols, room);
    const bounds = (out.bounds = withRoom(out.bounds, sequences + 1));
    const isSettled = (this.isSettled = withRoom(this.isSettled, sequences + 1)).fill(0, 0, sequences + 1);
    if (table && units.size > 1) kernels?.run(withinSet, units, this.unchanged, SPACE, isSettled);
    for (let s = 0; s < sequences; s++) {
      const at = bounds[s];
      const from = units.bounds[s];
      if (isSettled[s] & isSettled[s + 1]) {
        for (; isSettled[s]; s++) bounds[s + 1] = at + units.bounds[s + 1] - from;
        out.symbols.set(units.symbols.subarray(from, units.bounds[s--]), at);
        continue;
      }
      const to = units.bounds[s + 1];
      let end = table ? fold(table, units.symbols, from, to, out.symbols, at) : -1;
      if (end < 0 && table && this.learn(table, units.symbols.subarray(from, to))) {
        end = fold(table, units.symbols, from, to, out.symbols, at);
      }
      if (end < 0) {
        const text = this.rewrite(units.text(s));
        out.symbols = withRoom(out.symbols, at + text.length + room - 2 * to);
        end = writeCodePoints(text, out.symbols, at);
      }
      bounds[s + 1] = end;
    }
  }

  /** Enters the units that the table lacks, and says whether there were any. */
  private learn(table: Int32Array, units: Uint16Array): boolean {
    let hasLearnt = false;
    for (let i = 0; i < units.length; i++) {
      if (table[units[i]] !== UNKNOWN) continue;
      table[units[i]] = this.entryFor(units[i]);
      if (units[i] < 0x80 && table[units[i]] === units[i]) addMember(this.unchanged, units[i]);
      hasLearnt = true;
    }
    return hasLearnt;
  }

  private entryFor(unit: number): number {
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

/** Returns where the output ends, or -1 if the table is not enough. */
function fold(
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
    let symbol = UNKNOWN;
    // Nearly all the time goes here, so this loop holds no call and one rare branch.
    for (; i < to; i++) {
      symbol = table[units[i]];
      if (symbol <= UNKNOWN || ((symbol ^ SPACE) | (previous ^ SPACE)) === 0) break;
      out[at++] = previous = symbol;
    }
    if (i === to) break;
    if (symbol <= ALONE) {
      if (previous !== SPACE) out[at++] = previous = SPACE;
      for (; i < to && (symbol = table[units[i]]) <= ALONE; i++) {
        out[at++] = ALONE - symbol;
        out[at++] = SPACE;
      }
      i--;
      continue;
    }
    if (symbol === DROPPED || symbol === SPACE) continue;
    if (symbol === NUMERIC) {
      const next = i + 1 < to ? units[i + 1] : SPACE;
      if (isDigit(previous) && isDigit(next)) out[at++] = previous = units[i];
      else if (!isPlainNonDigit(previous) && !isPlainNonDigit(next)) return -1;
      else if (previous !== SPACE) out[at++] = previous = SPACE;
    } else if (symbol === ELISION && previous !== SPACE) out[at++] = previous = APOSTROPHE;
    else return -1;
  }
  return previous === SPACE && at > start ? at - 1 : at;
}

export function writeCodePoints(text: string, out: Int32Array, at: number): number {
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
