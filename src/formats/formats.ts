// Which format a name or a file has.
import * as list from "./format-list.js";
import { ranked } from "../base/ranked.js";
import { extensionOf } from "./bytes/file-names.js";
import type { OpenFile } from "./bytes/open-file.js";
import type { Wanted } from "./tables/header.js";
import type { ReadOptions, Table, TableFormat } from "./tables/table.js";
import type { TranscriptFormat } from "./transcripts/transcript.js";

const FORMATS = ranked<TableFormat | TranscriptFormat>(list);

export const TABLE_FORMATS = FORMATS.filter((format) => "writer" in format);
export const TRANSCRIPT_FORMATS = FORMATS.filter((format) => "pairing" in format);

export const tableFormat = (name?: string): TableFormat | undefined =>
  TABLE_FORMATS.find((format) => format.name === name);

export const transcriptFormat = (name?: string): TranscriptFormat | undefined =>
  TRANSCRIPT_FORMATS.find((format) => format.name === name);

export const tableFormatNamedBy = (fileName: string): TableFormat | undefined =>
  TABLE_FORMATS.find(({ extensions }) => extensions.includes(extensionOf(fileName)));

/** The format of tables that a file's content shows, or else that `inputFormat` names. */
export function evidentTable(file: OpenFile, inputFormat?: string): TableFormat | undefined {
  const shown = TABLE_FORMATS.find((format) => format.recognises?.(file));
  return shown?.isBinary || !inputFormat ? shown : tableFormat(inputFormat);
}

export const readTable = (file: OpenFile, wanted: Wanted, options: ReadOptions): Promise<Table> =>
  (evidentTable(file, options.inputFormat) ?? list.csv).read(file, wanted, options);

/** The format of transcripts that a file's content or name shows, if any. */
export function evidentTranscript(file: OpenFile): TranscriptFormat | undefined {
  return (
    TRANSCRIPT_FORMATS.find((format) => format.isMarked?.(file)) ??
    TRANSCRIPT_FORMATS.find(({ extensions }) => extensions?.includes(extensionOf(file.source.name))) ??
    TRANSCRIPT_FORMATS.find((format) => format.recognises?.(file))
  );
}
