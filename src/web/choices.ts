// What a person chose in the form, under the names of the command's options.
import type { TableFormat } from "../io/formats.js";
import type { ReadOptions } from "../io/table.js";
import type { ScorerOptions } from "../metrics/settings.js";

export type Reading = Omit<ReadOptions, "notify">;

export interface Choices {
  /** One table, or the references and then the hypotheses. */
  files: File[];
  reading: Reading;
  scoring: Pick<
    ScorerOptions,
    "metrics" | "rules" | "normalize" | "compat" | "details" | "phonemes" | "perWord"
  > & {
    language?: string;
    words?: "content";
  };
  summary: { by?: string[]; cluster?: string; human?: string };
  keywords?: string;
  noResponse?: string[];
  acceptable?: File;
  format?: TableFormat;
}

/** The name of a file that is made from `files`. */
export const outputName = (files: File[], ending: string): string =>
  `${files[files.length - 1].name.replace(/(\.\w+)?(\.gz)?$/i, "")}-${ending}`;
