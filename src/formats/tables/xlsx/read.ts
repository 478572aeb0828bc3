import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { joinBytes } from "../../../base/bytes.js";
import { plainName } from "../../../base/column-names.js";
import { InputError } from "../../../base/errors.js";
import type { NumberedRow } from "../../../base/user-file.js";
import { counted, quoted, someOf } from "../../../base/wording.js";
import { selectKernels } from "../../../kernels/kernels.js";
import { type Cell, cellText, usedWidth } from "../cells.js";
import { HEADER_SEARCH, type Wanted, chooseHeader, wantedIn } from "../header.js";
import { type Batch, BatchBuilder } from "../rows.js";
import { type ReadOptions, type Table, emptyFile, noteTitle } from "../table.js";

/** A workbook is read whole. These bound its unpacked XML, and the rectangle that a sheet's cells span. */
const MOST_MEGABYTES = 150;
const MOST_CELLS = 20_000_000;

interface Sheet {
  name: string;
  rows: NumberedRow<Cell>[];
}

const tooLarge = (file: string, limit: string): InputError =>
  new InputError(
    file,
    undefined,
    `this workbook is past the limit of ${limit}. Save the sheet as CSV, which has none.`,
  );

function spannedCells(xml: string): number {
  let [columns, rows] = [0, 0];
  for (const [, letters, row] of xml.matchAll(/<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>/]*>/g)) {
    let column = 0;
    for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 0x40;
    [columns, rows] = [Math.max(columns, column), Math.max(rows, Number(row))];
  }
  return columns * rows;
}

/** Checks the limits, and turns cells such as `#N/A` into text, which the reader would take as empty. */
function prepared(file: string, bytes: Uint8Array): ArrayBuffer {
  const isXml = ({ name }: { name: string }): boolean => /\.(xml|rels)$/.test(name);
  let size = 0;
  unzipSync(bytes, { filter: (entry) => ((size += isXml(entry) ? entry.originalSize : 0), false) });
  if (size > MOST_MEGABYTES * 1e6) throw tooLarge(file, `${MOST_MEGABYTES} MB unpacked`);
  const parts = unzipSync(bytes, { filter: isXml });
  for (const name of Object.keys(parts).filter((path) => path.includes("worksheets/"))) {
    const xml = strFromU8(parts[name]);
    if (spannedCells(xml) > MOST_CELLS) throw tooLarge(file, `${counted(MOST_CELLS, "cell")} a sheet`);
    if (xml.includes(' t="e"')) parts[name] = strToU8(xml.replace(/(<(?:\w+:)?c\b[^>]* t=")e"/g, '$1str"'));
  }
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

/** Days are kept as fractions, so a time can come back a millisecond early. */
function asCell(value: unknown): Cell {
  if (!(value instanceof Date)) return (value as Cell | null) ?? "";
  return value.getUTCMilliseconds() === 999 ? new Date(value.getTime() + 1) : value;
}

/** Every sheet, with its rows that are not empty. */
export async function readSheets(file: string, pieces: AsyncIterable<Uint8Array>): Promise<Sheet[]> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    if ((size += piece.length) > MOST_MEGABYTES * 1e6) throw tooLarge(file, `${MOST_MEGABYTES} MB`);
    parts.push(piece);
  }
  try {
    const sheets = await readWorkbook(prepared(file, joinBytes(parts)), { trim: false });
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((cells, i) => ({ line: i + 1, cells: cells.map(asCell) }))
        .filter(({ cells }) => usedWidth(cells) > 0),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = `this is not an .xlsx workbook, or it is damaged (${(error as Error).message})`;
    throw new InputError(file, undefined, `${cause}. Save it again as .xlsx or as CSV.`);
  }
}

function chooseSheet(file: string, sheets: Sheet[], wanted: Wanted, { sheet, notify }: ReadOptions): Sheet {
  const names = someOf(
    sheets.map(({ name }) => quoted(name)),
    40,
  );
  if (sheet !== undefined) {
    const named =
      sheets.find(({ name }) => plainName(name) === plainName(sheet)) ?? sheets[Number(sheet) - 1];
    if (named) return named;
    throw new InputError(
      file,
      undefined,
      `there is no sheet ${quoted(sheet)}. Give --sheet one of ${names}.`,
    );
  }
  const used = sheets.filter(({ rows }) => rows.length > 0);
  const hasHeader = ({ rows }: Sheet): boolean =>
    rows.slice(0, HEADER_SEARCH).some(({ cells }) => wantedIn(cells, wanted) === wanted.length);
  const chosen = used.find(hasHeader) ?? used[0] ?? sheets[0];
  if (used.length > 1)
    notify?.(`${file}: only the sheet ${quoted(chosen.name)} was read. --sheet chooses among ${names}.`);
  return chosen;
}

export async function workbookTable(
  file: string,
  pieces: AsyncIterable<Uint8Array>,
  wanted: Wanted,
  options: ReadOptions,
): Promise<Table> {
  const sheets = await readSheets(file, pieces);
  const { rows } = chooseSheet(file, sheets, wanted, options);
  const hasOtherSheets = sheets.some((sheet) => sheet.rows !== rows && sheet.rows.length > 0);
  if (rows.length === 0) throw emptyFile(file);
  const top = chooseHeader(rows.slice(0, HEADER_SEARCH), wanted);
  let next = rows.indexOf(top);
  noteTitle(file, next, top.line, options.notify);
  const width = rows.slice(next++).reduce((most, { cells }) => Math.max(most, usedWidth(cells)), 0);

  async function* batches(): AsyncGenerator<Batch> {
    const builder = new BatchBuilder();
    for (; next < rows.length; next++)
      if (builder.add(rows[next].cells.slice(0, width), rows[next].line)) yield builder.take();
    yield builder.take();
  }
  const header = top.cells.slice(0, width).map(cellText);
  return {
    file,
    header,
    headerLine: top.line,
    format: "xlsx",
    hasOtherSheets,
    kernels: selectKernels(options.backend),
    batches: batches(),
    progress: () => next / rows.length,
  };
}
