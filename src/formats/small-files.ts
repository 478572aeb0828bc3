// The tables that come with options, such as a lab's own spellings, and those that options write.
import { joinBytes } from "../base/bytes.js";
import type { Notify } from "../base/errors.js";
import type { NumberedRow, UserFile } from "../base/user-file.js";
import { decodeText } from "./bytes/decode.js";
import { openFile, wholeText } from "./bytes/open-file.js";
import { type Source, readPieces } from "./bytes/source.js";
import { streamedFile } from "./bytes/streamed-file.js";
import { CellWriter, cellText, usedWidth } from "./tables/cells.js";
import { delimitedRows } from "./tables/delimited/read.js";

async function smallTable(source: Source, notify: Notify): Promise<NumberedRow[]> {
  const opened = await openFile(source, { notify });
  const sheets =
    opened.archive && (await (await import("./tables/xlsx/read.js")).readSheets(source.name, opened.archive));
  const rows = sheets
    ? (sheets.find((sheet) => sheet.rows.length > 0)?.rows ?? [])
    : delimitedRows(source.name, await wholeText(opened), opened.isUtf16);
  const width = rows.reduce((most, { cells }) => Math.max(most, usedWidth(cells)), 0);
  return rows.map(({ line, cells }) => ({ line, cells: cells.slice(0, width).map(cellText) }));
}

export function userFile(source: Source, notify: Notify): UserFile {
  async function text(): Promise<string> {
    const pieces: Uint8Array[] = [];
    for await (const piece of readPieces(source)) pieces.push(piece);
    return decodeText(joinBytes(pieces), source.name, notify);
  }
  return { ...streamedFile(source, notify), notify, text, rows: () => smallTable(source, notify) };
}

/** No cell runs as a formula, and NaN is an empty cell. */
export function formatCsv(rows: (string | number)[][]): string {
  const writer = new CellWriter(",", true);
  return rows.map((row) => `${writer.row(row)}\n`).join("");
}
