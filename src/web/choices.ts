import type { RunOptions } from "../run/options.js";

/** What a person chose in the form. */
export interface Choices {
  /** One table, or the references and then the hypotheses. */
  files: File[];
  options: RunOptions;
}

/** The name of a file that is made from `files`. */
export const outputName = (files: File[], ending: string): string =>
  `${files[files.length - 1].name.replace(/(\.\w+)?(\.gz)?$/i, "")}-${ending}`;
