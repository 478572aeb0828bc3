import type { Backend, Kernels } from "../kernels/kernels.js";
import type { Normalization } from "../text/normalization.js";
import type { SpokenLanguage } from "../phonetics/spoken-language.js";
import type { NormalizerOptions } from "../text/language-reader.js";
import type { WordLists } from "../text/word-lists.js";
import type { WrittenLanguage } from "../text/written-language.js";
import type { AceOptions } from "./ace/index.js";
import type { PhoneticOptions } from "./phonetic/index.js";
import type { PwcOptions } from "./pwc/index.js";
import type { MetricName } from "./table.js";

export type Compat =
  "fuzzywuzzy" | "fuzzywuzzy-levenshtein" | "tokensortratio" | "jiwer" | "kaldi" | "sclite" | "autoscore";

export interface Language extends WrittenLanguage, SpokenLanguage, WordLists {}

export interface ScorerOptions extends NormalizerOptions, PwcOptions, PhoneticOptions, AceOptions {
  /** By default `tsr`, `pwc` and `wer`, or the metric that `compat` names. */
  metrics?: readonly MetricName[];
  /** By default `basic`. With `compat`, by default only that tool's own handling. */
  normalize?: "none" | "basic" | "english";
  /** `english` from `misheard/english`, or the code of a language that has no data here, such as `fr`. */
  language?: Language | string;
  /** Reproduce a tool's text handling and arithmetic, in the metrics that it has. */
  compat?: Compat;
  /** Also give the parts of each metric. */
  details?: boolean;
  /** `wasm` throws if WebAssembly cannot load; `auto`, the default, falls back to `js`. */
  backend?: Backend | "auto";
}

/** What a metric is built from. The options have been checked. */
export interface Settings {
  readonly options: ScorerOptions;
  readonly kernels: Kernels;
  /** It holds only a code unless the caller passed a language's data. */
  readonly language: Language;
  /** The one that the options ask for, or else `basic`. Metrics that share it share the prepared text. */
  readonly normalization: Normalization;
}
