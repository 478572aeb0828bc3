import type { Notation } from "./lexer.js";
import type { Normalizer } from "./normalizers.js";
import type { Piece } from "./pieces.js";

export interface NumberReading {
  /** In digits, with any suffix: `23`, `2.5`, `31st`, `1980s`. */
  readonly value: string;
  /** The index of the first word after the number. */
  readonly end: number;
}

/** How many pieces on either side `likeliestReading` may look at. */
export const READING_CONTEXT = 3;

/** What the normalisers need of a language. */
export interface Orthography extends Notation {
  /** In the order in which they run. */
  readonly normalizers: readonly Normalizer[];
  /** Every word that an ambiguous short form can stand for. At most 31. */
  readonly readings: readonly string[];
  /** The likeliest reading of the ambiguous piece at `at`, for metrics that can compare only one. */
  likeliestReading(pieces: readonly Piece[], at: number): string;
  /** The same for text that is to be pronounced, in which money keeps the order and the endings of speech. */
  readonly spoken?: Orthography;
}

/** What a language's data says of spelling. Words are given in lower case, with `'` for an apostrophe. */
export interface WrittenLanguage {
  /** A BCP 47 tag, such as `en` or `fr`. */
  readonly code: string;
  /** One spelling for all regions: `colour` and `color` both give `color`. Other words come back as they are. */
  standardSpelling?(word: string): string;
  /** What a contraction can stand for, the likeliest first: `it's` gives `it is` and `it has`. Else none. */
  contractionReadings?(word: string): readonly string[];
  /** The longest number that starts at `words[at]`, in words or digits. Split hyphenated words first. */
  readNumber?(words: readonly string[], at: number): NumberReading | undefined;
  /** Equal for forms of one word, such as `walked` and `walks`. */
  stem?(word: string): string;
  readonly orthography?: Orthography;
}
