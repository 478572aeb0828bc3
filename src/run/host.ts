import type { Source } from "../formats/bytes/source.js";
import type { Surroundings } from "../metrics/definition.js";

/** A path for the command, and a `File` for the page. */
export type FileHandle = string | File;

/** All that a run needs of the program that it is part of. */
export interface Host extends Pick<Surroundings, "notify" | "voice"> {
  open(file: FileHandle): Source;
  /** Where a file that comes with the package is. */
  shipped(name: string): URL;
  /** Whether an output of this name would replace a file that holds anything. */
  isTaken?(path: string): boolean;
}
