import type { ScorerOptions } from "../engine/options.js";
import type { StoredSummary } from "../stats/stored.js";

type Stream = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string>;

/** A `File`, bytes or a stream; and in Node also a path or a `file:` URL. */
export type InputFile = string | URL | Blob | Uint8Array | ArrayBuffer | Stream;

/**
 * `true` gives the file back in the result. A name decides the format: in Node it is the path to write, and elsewhere
 * the name of the file that is given back. A stream is closed at the end.
 */
export type OutputFile = true | string | WritableStream<Uint8Array>;

/** The options whose values a scorer takes, and for which the command takes files. */
type FileOption =
  | "equivalents"
  | "lexicon"
  | "phonemeCosts"
  | "featureTable"
  | "aceModel"
  | "aceVectors"
  | "autoscoreContractions"
  | "autoscoreCompounds"
  | "wordList"
  | "key";

type FurtherOutput = "errors" | "groups" | "summary" | "report" | "review" | "confusions" | "features";

export interface Progress {
  /** The trials that have been scored. */
  rows: number;
  /** From 0 to 1, if the input's size is known. */
  share?: number;
}

/** The flags of `misheard score`, in camel case. */
export interface ScoreFilesOptions
  extends
    Omit<ScorerOptions, FileOption | "acceptable">,
    Partial<Record<FileOption, InputFile>>,
    Partial<Record<FurtherOutput, OutputFile>> {
  reference?: string;
  hypothesis?: string;
  id?: string;
  keywords?: string;
  stack?: boolean;
  where?: string | readonly string[];
  noResponse?: string | readonly string[];
  missing?: "error" | "empty" | "skip";
  inputFormat?: string;
  encoding?: string;
  sheet?: string;
  tier?: string;
  acceptable?: InputFile | readonly InputFile[];
  by?: string | readonly string[];
  cluster?: string;
  human?: string;
  baseline?: string;
  /** Where the scored table goes. By default it is given back. */
  output?: OutputFile;
  format?: "csv" | "tsv" | "jsonl" | "json" | "xlsx" | "parquet";
  rawCells?: boolean;
  /** By default one for each core in Node. Elsewhere there is only one. */
  threads?: number;
  onProgress?: (progress: Progress) => void;
  /** Stops the run after the batch in hand. The promise is then rejected with its reason. */
  signal?: AbortSignal;
}

export interface ScoredFiles {
  /** What `--summary` writes, with `NaN` for a number that does not exist. It has the `warnings`. */
  summary: StoredSummary;
  /** The scored table, unless it went to a path or a stream. */
  table?: File;
  /** The other files that are given back, by their options. */
  files: Partial<Record<FurtherOutput, File>>;
  notes: string[];
}
