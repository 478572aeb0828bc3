// The twin of assembly/shared/terms.ts.

// A term is a record of `TERM_WIDTH` integers.
/** Equal for equal values. */
export const VALUE = 0;
/** Equal for values that differ only in case. */
export const FOLDED = 1;
/** One of the three groups below. */
export const GROUP = 2;
/** Its pattern of capitals in the bits of `CAPITALS`, and above them its length. */
export const SHAPE = 3;
/** A bit for each word that it can stand for. Terms that share one match. */
export const READINGS = 4;
/** Three offsets into `letters`, which bound its two keys. A term with empty keys is in no compound. */
export const KEYS = 5;
export const TERM_WIDTH = 8;

export const CAPITALS = 3;
export const LENGTH_SHIFT = 2;

export const WORD = 0;
export const NUMBER = 1;
export const PUNCTUATION = 2;

/** What the symbols of a batch stand for. Both arrays may be longer than what is in use. */
export interface Terms {
  count: number;
  records: Int32Array;
  letterCount: number;
  letters: Uint16Array;
}

export const gapCost = (group: number): number => (group === PUNCTUATION ? 1 : 2);
export const substitutionCost = (a: number, b: number): number => (a === b ? gapCost(a) : 4);

/** One trial. Its tokens count from 1, as rows and columns do, and a term is the index of its record. */
export class TermPair {
  readonly records: Int32Array;
  private readonly letters: Uint16Array;
  private rows = 0;
  private columns = 0;
  rowCount = 0;
  columnCount = 0;
  endRow = 0;
  endColumn = 0;

  constructor(
    private readonly symbols: Int32Array,
    terms: Terms,
  ) {
    this.records = terms.records;
    this.letters = terms.letters;
  }

  use(from: number, middle: number, to: number): void {
    this.rows = from - 1;
    this.columns = middle - 1;
    this.rowCount = middle - from;
    this.columnCount = to - middle;
  }

  rowTerm(i: number): number {
    return this.symbols[this.rows + i] * TERM_WIDTH;
  }

  columnTerm(j: number): number {
    return this.symbols[this.columns + j] * TERM_WIDTH;
  }

  keyLength(term: number, key: number): number {
    return this.records[term + KEYS + key + 1] - this.records[term + KEYS + key];
  }

  /** The first two letters that a key and the next term's spell. It only rules compounds out. */
  head(term: number, next: number, key: number): number {
    const { records, letters } = this;
    const at = records[term + KEYS + key];
    const length = this.keyLength(term, key);
    return length === 0 ? 0 : (letters[at] << 16) | letters[length > 1 ? at + 1 : records[next + KEYS + key]];
  }

  /** Whether a compound starts with these two tokens. If so, `endRow` and `endColumn` are the cell after it. */
  joins(row: number, column: number, key: number): boolean {
    const { records, letters } = this;
    let [i, j] = [row - 1, column - 1];
    let [p, pEnd, q, qEnd, length] = [0, 0, 0, 0, 0];
    do {
      if (p === pEnd) {
        if (++i > this.rowCount) return false;
        p = records[this.rowTerm(i) + KEYS + key];
        pEnd = p + this.keyLength(this.rowTerm(i), key);
      }
      if (q === qEnd) {
        if (++j > this.columnCount) return false;
        q = records[this.columnTerm(j) + KEYS + key];
        qEnd = q + this.keyLength(this.columnTerm(j), key);
      }
      if (p === pEnd || q === qEnd || letters[p++] !== letters[q++]) return false;
      length++;
    } while (p < pEnd || q < qEnd);
    this.endRow = i;
    this.endColumn = j;
    const shapes = records[this.rowTerm(i) + SHAPE] ^ records[this.columnTerm(j) + SHAPE];
    return length > 1 && (i > row || j > column || shapes > CAPITALS);
  }
}
