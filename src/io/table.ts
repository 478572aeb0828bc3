// Opens one file, and reads it as a table of any format.
import { type Source, peek, prepend, readPieces, startsWith } from "./bytes.js";
import { usedWidth } from "./cells.js";
import type { Heading, Side } from "./columns.js";
import { type DecodeOptions, Decoder, decodePieces } from "./decode.js";
import { InputError, type Notify, counted } from "./errors.js";
import { type InputFormat, type TableFormat, extensionOf } from "./formats.js";
import { type Wanted, chooseHeader, hasRowNames, openDelimited } from "./header.js";
import type { JsonRows } from "./json-rows.js";
import { members, objectBatches } from "./json-text.js";
import { blocksOf, countLineEnds, placed, tooLong } from "./lines.js";
import { type Dialect, wholeRecords } from "./records.js";
import { type Batch, parseBatch } from "./rows.js";

/** The command's options for reading, under the same names. */
export interface ReadOptions {
  reference?: string;
  hypothesis?: string;
  id?: string;
  inputFormat?: InputFormat;
  encoding?: string;
  sheet?: string;
  notify?: Notify;
}

export interface Table extends Heading {
  format: TableFormat;
  /** That of a CSV file. */
  delimiter?: string;
  /** Where two files were joined, the columns that came to hold their texts. */
  sides?: Record<Side, number>;
  /** Whether the file is a workbook that holds more than this table. */
  hasOtherSheets?: boolean;
  /** They can be read once. */
  batches: AsyncIterable<Batch>;
  /** The share that has been read, from 0 to 1, if the size is known. */
  progress(): number | undefined;
  /** For JSON, where `header` has only the first objects' keys: reads ahead to add the rest. */
  completeHeader?(): Promise<void>;
}

export interface OpenFile {
  source: Source;
  /** The bytes of a workbook, which has no text. */
  workbook?: AsyncIterable<Uint8Array>;
  /** The first piece of the text, to tell its form by. */
  start: string;
  /** All the text, `start` included. */
  text: AsyncGenerator<string>;
  isUtf16: boolean;
  progress(): number | undefined;
}

export async function openFile(source: Source, options: DecodeOptions): Promise<OpenFile> {
  let read = 0;
  const progress = (): number | undefined => (source.size ? read / source.size : undefined);
  const decoder = new Decoder(source.name, options);
  const [first, pieces] = await peek(readPieces(source, (bytes) => (read += bytes)));
  const decoded = decodePieces(pieces, decoder);
  if (first && startsWith(first, 0x50, 0x4b, 3, 4))
    return { source, workbook: pieces, start: "", text: decoded, isUtf16: false, progress };
  const [start = "", text] = await peek(decoded);
  return { source, start, text, isUtf16: decoder.encoding?.startsWith("utf-16") ?? false, progress };
}

export async function wholeText({ source, text }: OpenFile, limit = Infinity): Promise<string> {
  let whole = "";
  try {
    for await (const piece of text)
      if ((whole += piece).length > limit) throw tooLong(source.name, undefined, "Split the document");
  } catch (error) {
    throw placed(error, whole);
  }
  return whole;
}

export const emptyFile = (file: string): InputError =>
  new InputError(file, undefined, "this file is empty. It needs a header, and then a row for each trial.");

export function noteTitle(file: string, rows: number, headerLine: number, notify?: Notify): void {
  if (rows > 0)
    notify?.(
      `${file}: the header is on line ${headerLine}; the output leaves out the ${counted(rows, "row")} above it.`,
    );
}

async function delimitedTable(opened: OpenFile, wanted: Wanted, options: ReadOptions): Promise<Table> {
  const { source, start, text, isUtf16, progress } = opened;
  const file = source.name;
  const named = options.inputFormat ?? extensionOf(file);
  const { rows, dialect: found } = openDelimited(start, wanted, named === "tsv" ? "\t" : ",");
  if (rows.length === 0) throw emptyFile(file);
  const row = chooseHeader(rows, wanted);
  noteTitle(file, rows.indexOf(row), row.line, options.notify);
  const { delimiter } = found;
  if (hasRowNames(start, rows.slice(rows.indexOf(row)))) {
    row.cells.unshift("");
    options.notify?.(`${file}: the header lacks one cell, so the first column was taken as R's row names.`);
  }
  const written = start.slice(row.start, row.next);
  const names = row.cells.slice(1, usedWidth(row.cells));
  const dialect: Dialect = {
    delimiter,
    // Programs that quote cells in TSV give themselves away: by a quoted header, as Excel's UTF-16, or by the name.
    isQuoted: delimiter !== "\t" || /(^|\t)"/.test(written) || isUtf16 || named === "csv",
    isSpaced: names.length > 0 && !written.includes('"') && names.every((name) => name.startsWith(" ")),
    width: row.cells.length,
  };
  // A column at the end without a name stays only if the first rows use it.
  const width = Math.max(...rows.slice(rows.indexOf(row)).map(({ cells }) => usedWidth(cells)));
  const header = row.cells.slice(0, width).map((name) => (dialect.isSpaced ? name.replace(/^ /, "") : name));

  async function* batches(): AsyncGenerator<Batch> {
    await text.next();
    const body = prepend([start.slice(row.next)], text);
    const blocks = blocksOf(
      file,
      body,
      (part) => wholeRecords(part, dialect),
      row.line + countLineEnds(written),
    );
    for await (const block of blocks) yield { kind: "delimited", dialect, ...block };
  }
  const form = delimiter === "\t" ? ({ format: "tsv" } as const) : ({ format: "csv", delimiter } as const);
  return { file, header, headerLine: row.line, ...form, batches: batches(), progress };
}

async function* jsonBatches({ source, start, text }: OpenFile): AsyncGenerator<Batch> {
  const isArray = /^\s*\[/.test(start);
  if (isArray || /^\s*\{\s*?[\r\n]/.test(start)) yield* objectBatches(source.name, text, isArray);
  else for await (const block of blocksOf(source.name, text)) yield { kind: "jsonl", ...block };
}

async function jsonTable(opened: OpenFile, options: ReadOptions): Promise<Table> {
  const { source, start, progress } = opened;
  const file = source.name;
  const keys = new Set<string>();
  const learnKeys = (batch: Batch): void => {
    const { objects, records } = parseBatch(file, [], batch) as JsonRows;
    for (const [row, object] of objects.entries()) {
      if (Object.keys(object).every((key) => keys.has(key))) continue;
      for (const key of members(records[row]).keys()) keys.add(key);
    }
  };
  const rest = jsonBatches(opened);
  const held: Batch[] = [];
  for (let next; keys.size === 0 && !(next = await rest.next()).done; held.push(next.value))
    learnKeys(next.value);
  if (keys.size === 0)
    throw new InputError(file, undefined, "there are no rows. It needs an object for each trial.");
  let isComplete = false;
  const table: Table = {
    file,
    header: [...keys],
    format: /^\s*\[/.test(start) ? "json" : "jsonl",
    batches: prepend(held, rest),
    progress,
    async completeHeader() {
      if (isComplete) return;
      // A pipe cannot be read twice, so its batches are kept.
      const again =
        source.size === undefined
          ? rest
          : jsonBatches(await openFile(source, { encoding: options.encoding }));
      for await (const batch of again) {
        learnKeys(batch);
        if (again === rest) held.push(batch);
      }
      table.header = [...keys];
      isComplete = true;
    },
  };
  return table;
}

export const looksLikeJson = (start: string): boolean => /^\s*(\{\s*["}]|\[\s*\{|\[\s*\]\s*$)/.test(start);

/** The content decides the format, unless `inputFormat` names a kind of text. */
export async function readTable(opened: OpenFile, wanted: Wanted, options: ReadOptions): Promise<Table> {
  const { source, workbook, start } = opened;
  if (workbook)
    return (await import("./workbook-table.js")).workbookTable(source.name, workbook, wanted, options);
  const { inputFormat } = options;
  if (inputFormat === "xlsx")
    throw new InputError(source.name, undefined, "this is not an .xlsx workbook. Leave out --input-format.");
  const isJson = inputFormat
    ? inputFormat.startsWith("json")
    : looksLikeJson(start) || (extensionOf(source.name).startsWith("json") && /^\s*[[{]/.test(start));
  return isJson ? jsonTable(opened, options) : delimitedTable(opened, wanted, options);
}
