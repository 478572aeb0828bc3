import type { Pairs } from "../kernels/pairs.js";
import type { Notation } from "./lexer.js";
import type { Normalizer, NormalizerName } from "./normalizers.js";
import type { Piece } from "./pieces.js";
import type { Speech } from "./word-graph.js";

/** How many pieces on either side `likeliestReading` may look at. */
export const READING_CONTEXT = 3;

/** Reads a hypothesis as its reference is written, where two words are twins such as "we'll" and "well". */
export interface Twins {
  readLike(hypothesis: readonly Piece[], reference: readonly Piece[]): Piece[];
  /** The same for trials whose symbols number `pieces`. */
  reconcile(ids: Pairs, pieces: readonly Piece[]): void;
}

/** What the normalisers need of a language. */
export interface Orthography extends Notation {
  /** In the order in which they run. */
  readonly normalizers: readonly Normalizer[];
  /** Whether these words, in round brackets, describe a sound and were not spoken. */
  describesSound(words: readonly string[]): boolean;
  /** The likeliest reading of the ambiguous piece at `at`, for metrics that can compare only one. */
  likeliestReading(pieces: readonly Piece[], at: number): string;
  /** The same for text that is to be pronounced, in which money keeps the order and the endings of speech. */
  readonly spoken?: Orthography;
  /** The same for an alignment that can choose among readings, so that no normaliser has to. */
  readonly open?: Orthography;
  readonly twins?: Twins;
  /** The other ways to say a text. Those of the normalisers in `skipped` are left out. */
  speech(skipped: readonly NormalizerName[], pronounce: (word: string) => readonly string[]): Speech;
}

/** What a language's data says of spelling. Words are given in lower case, with `'` for an apostrophe. */
export interface WrittenLanguage {
  /** A BCP 47 tag, such as `en` or `fr`. */
  readonly code: string;
  /** One spelling for all regions: `colour` and `color` both give `color`. Other words come back as they are. */
  standardSpelling?(word: string): string;
  /** Equal for forms of one word, such as `walked` and `walks`. */
  stem?(word: string): string;
  readonly orthography?: Orthography;
}
