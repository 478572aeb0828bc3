import type { ChosenFolder } from "../run/host.js";
import type { RunOptions } from "../run/options.js";

export type Chosen = File | ChosenFolder;

/** What a person chose in the form. */
export interface Choices {
  /** One table, or the references and then the hypotheses. */
  files: Chosen[];
  options: RunOptions;
}

/** The name of a file that is made from `files`. */
export const outputName = (files: Chosen[], ending: string): string =>
  `${files[files.length - 1].name.replace(/(\.\w+)?(\.gz)?$/i, "")}-${ending}`;
