// From a user's files to rows of trials.
import { InputError, OptionError } from "../base/errors.js";
import { type OpenFile, openFile } from "../formats/bytes/open-file.js";
import type { Source } from "../formats/bytes/source.js";
import {
  markedTranscript,
  readTable,
  tableFormat,
  transcriptFormat,
  transcriptTable,
} from "../formats/formats.js";
import type { InputRecord } from "../stats/inputs.js";
import { SIDES, type Sides, type TrialTable, wantedFor } from "./find-columns.js";
import type { InputOptions } from "./options.js";
import { placeName } from "./side-texts.js";

const TWO_FILES = "two files: the references, then the hypotheses";

const openSource = (source: Source, { encoding, notify, backend }: InputOptions): Promise<OpenFile> =>
  openFile(source, { encoding, notify, backend, hasEncodingOption: true });

/** A file that holds both sides of its trials. */
async function openTrials(source: Source, options: InputOptions): Promise<TrialTable> {
  const { inputFormat, missing = "error", tier } = options;
  const named = transcriptFormat(inputFormat);
  if (named && !named.hasBothSides) throw new OptionError(`input format "${inputFormat}" needs ${TWO_FILES}`);
  if (missing !== "error" || tier !== undefined)
    throw new OptionError(`${tier === undefined ? "--missing" : "--tier"} needs ${TWO_FILES}`);
  if (options.meetingMetric) throw new OptionError(`${options.meetingMetric} needs ${TWO_FILES}`);
  if (source.folder)
    throw new InputError(
      source.name,
      undefined,
      "this is a folder. Give two: the references, then the hypotheses.",
    );
  const file = await openSource(source, options);
  const form = named ?? (tableFormat(inputFormat) ? undefined : markedTranscript(file));
  if (form?.hasBothSides)
    return { ...transcriptTable(file, form, { ...options, side: "reference" }), readAs: form.name };
  if (form?.pairing === "whole" && SIDES.every((side) => options[side] === undefined))
    throw new InputError(
      source.name,
      undefined,
      `this is ${form.title}, which holds one side. Give ${TWO_FILES}.`,
    );
  return readTable(file, wantedFor(options), options);
}

/** One table of trials; or the references and the hypotheses in two files or folders, which are joined into one. */
export async function openInput(sources: readonly Source[], options: InputOptions): Promise<TrialTable> {
  if (sources.length === 1) return openTrials(sources[0], options);
  const files: (OpenFile | undefined)[] = [];
  for (const source of sources) files.push(source.folder ? undefined : await openSource(source, options));
  return (await import("./join.js")).joinFiles(sources, files, options);
}

/** What the summary says was scored. It is complete once the table has been read. */
export function recordOf({ file, header, format, readAs, record }: TrialTable, sides: Sides): InputRecord {
  const [reference, hypothesis] = SIDES.map((side) => ({
    file,
    format: readAs ?? format,
    column: placeName(header, sides[side]),
  }));
  return record ?? { reference, hypothesis, pairing: "row", id: null, missing: 0 };
}

/** What the options of reading add to a signature. */
export function inputSignature({ noResponse = [], missing = "error" }: InputOptions): string {
  const spellings =
    noResponse.length > 0 ? ` | no-response=${JSON.stringify([...new Set(noResponse)].sort())}` : "";
  return missing === "error" ? spellings : `${spellings} | missing=${missing}`;
}
