// For the tables that come with options, such as a lab's own spellings, and those that options write.
import { bytesSource } from "./bytes.js";
import { CellWriter, cellText, usedWidth } from "./cells.js";
import { InputError, type Notify } from "./errors.js";
import { extensionOf } from "./formats.js";
import { type NumberedRow, openDelimited } from "./header.js";
import { afterLineEnd, countLineEnds } from "./lines.js";
import { quoteProblem, readRecord } from "./records.js";
import { openFile, wholeText } from "./table.js";

export type { NumberedRow };

function delimitedRows(file: string, text: string, isUtf16: boolean): NumberedRow[] {
  const extension = extensionOf(file);
  const { dialect, start, rows: first } = openDelimited(text, [], extension === "tsv" ? "\t" : ",");
  dialect.isQuoted = dialect.delimiter !== "\t" || text[start] === '"' || isUtf16 || extension === "csv";
  dialect.width = first[0]?.cells.length;
  const rows: NumberedRow[] = [];
  for (let from = start, line = start > 0 ? 2 : 1; from < text.length;) {
    const cells: string[] = [];
    const end = readRecord(text, from, dialect, cells);
    if (end < 0) throw new InputError(file, line, quoteProblem(end));
    if (usedWidth(cells) > 0) rows.push({ line, cells });
    line += 1 + countLineEnds(text.slice(from, end));
    from = afterLineEnd(text, end);
  }
  return rows;
}

/**
 * Every row that is not empty, the header and any title among them, without the columns at the end that no row
 * uses. Of a workbook, the first sheet that has any. `file` is the name for messages.
 */
export async function parseSmallTable(
  file: string,
  bytes: Uint8Array,
  notify?: Notify,
): Promise<NumberedRow[]> {
  const opened = await openFile(bytesSource(file, bytes), { notify });
  const sheets =
    opened.workbook && (await (await import("./workbook-table.js")).readSheets(file, opened.workbook));
  const rows = sheets
    ? (sheets.find((sheet) => sheet.rows.length > 0)?.rows ?? [])
    : delimitedRows(file, await wholeText(opened), opened.isUtf16);
  const width = rows.reduce((most, { cells }) => Math.max(most, usedWidth(cells)), 0);
  return rows.map(({ line, cells }) => ({ line, cells: cells.slice(0, width).map(cellText) }));
}

/** No cell runs as a formula, and NaN is an empty cell. */
export function formatCsv(rows: (string | number)[][]): string {
  const writer = new CellWriter(",", true);
  return rows.map((row) => `${writer.row(row)}\n`).join("");
}
