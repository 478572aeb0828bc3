// From a user's files to rows of trials.
import { OptionError } from "../base/errors.js";
import { openFile } from "../formats/bytes/open-file.js";
import type { Source } from "../formats/bytes/source.js";
import { readTable, tableFormat } from "../formats/formats.js";
import { type TrialTable, namesFor } from "./find-columns.js";
import type { InputOptions } from "./options.js";

/** One table of trials, or the references and the hypotheses in two files, which are joined into one. */
export async function openInput(sources: readonly Source[], options: InputOptions): Promise<TrialTable> {
  const { inputFormat, encoding, notify, backend } = options;
  if (sources.length === 1 && inputFormat && !tableFormat(inputFormat))
    throw new OptionError(
      `input format "${inputFormat}" needs two files: the references, then the hypotheses`,
    );
  const files = [];
  for (const source of sources)
    files.push(await openFile(source, { encoding, notify, backend, hasEncodingOption: true }));
  if (files.length > 1) return (await import("./join.js")).joinFiles(files[0], files[1], options);
  return readTable(files[0], [namesFor("reference", options), namesFor("hypothesis", options)], options);
}
