// A file whose rows are trials, or the responses to a key.
import { InputError } from "../base/errors.js";
import { type OpenFile, openFile } from "../formats/bytes/open-file.js";
import type { Source } from "../formats/bytes/source.js";
import {
  markedTranscript,
  readTable,
  tableFormat,
  transcriptFormat,
  transcriptTable,
} from "../formats/formats.js";
import type { Wanted } from "../formats/tables/header.js";
import { SIDES, type TrialTable } from "./find-columns.js";
import type { InputOptions } from "./options.js";

export const TWO_FILES = "two files: the references, then the hypotheses";

export const openSource = (source: Source, { encoding, notify, backend }: InputOptions): Promise<OpenFile> =>
  openFile(source, { encoding, notify, backend, hasEncodingOption: true });

export async function trialsIn(file: OpenFile, wanted: Wanted, options: InputOptions): Promise<TrialTable> {
  const { inputFormat } = options;
  const form =
    transcriptFormat(inputFormat) ?? (tableFormat(inputFormat) ? undefined : markedTranscript(file));
  if (form?.hasBothSides)
    return { ...transcriptTable(file, form, { ...options, side: "reference" }), readAs: form.name };
  if (form?.pairing === "whole" && SIDES.every((side) => options[side] === undefined))
    throw new InputError(
      file.source.name,
      undefined,
      `this is ${form.title}, which holds one side. Give ${TWO_FILES}.`,
    );
  return readTable(file, wanted, options);
}
