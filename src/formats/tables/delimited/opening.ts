// Finds a table's delimiter, and its first rows.
import type { NumberedRow } from "../../../base/user-file.js";
import { afterLineEnd, countLineEnds } from "../../bytes/lines.js";
import { usedWidth } from "../cells.js";
import { HEADER_SEARCH, type Wanted, chooseHeader, firstBest, wantedIn } from "../header.js";
import { type Dialect, readRecord } from "./records.js";

const DELIMITERS = [",", "\t", ";", "|"];

export interface Opening {
  dialect: Dialect;
  /** The first rows that are not empty. `next` is where the line after each starts. */
  rows: (NumberedRow & { start: number; next: number })[];
  /** Where the table starts, after any `sep=` line. */
  start: number;
}

/** R's `write.table` starts each row with its name, in quotes, and gives that column no cell in the header. */
export function hasRowNames(text: string, [header, ...all]: Opening["rows"]): boolean {
  // The text may stop in the middle of its last row.
  const rows = all.filter(({ next }, i) => i === 0 || next <= text.length);
  return (
    [header, ...rows].every(({ start }) => text[start] === '"') &&
    rows.every(({ cells }) => cells.length === header.cells.length + 1) &&
    new Set(rows.map(({ cells }) => cells[0])).size === rows.length &&
    rows.some(({ start, next }) => !/[,;\t|] *[\r\n]*$/.test(text.slice(start, next)))
  );
}

function firstRows(text: string, start: number, dialect: Dialect): Opening["rows"] {
  const rows: Opening["rows"] = [];
  for (let line = start > 0 ? 2 : 1; start < text.length && rows.length < HEADER_SEARCH;) {
    let cells: string[] = [];
    let end = readRecord(text, start, dialect, cells);
    if (end < 0) {
      // A title may hold any quotes. In a row of data, the fault is reported later.
      cells = text.slice(start).split(/[\r\n]/, 1);
      end = start + cells[0].length;
    }
    const next = afterLineEnd(text, end);
    if (usedWidth(cells) > 0) rows.push({ line, cells, start, next });
    line += countLineEnds(text.slice(start, next));
    start = next;
  }
  return rows;
}

/** Reads the start of a table with the delimiter that shows the wanted columns, or else gives the evenest rows. */
export function openDelimited(text: string, wanted: Wanted, likeliest = ","): Opening {
  const declared = /^"?sep=([,;\t|])"?[,;\t ]*(?:\r\n?|\n)/i.exec(text);
  const start = declared?.[0].length ?? 0;
  const openings = (declared ? [declared[1]] : [...new Set([likeliest, ...DELIMITERS])]).map((delimiter) => {
    const dialect = { delimiter, isQuoted: true, isSpaced: false };
    const rows = firstRows(text, start, dialect);
    if (rows.length === 0) return { dialect, rows, start, merit: 0 };
    const { cells } = wanted.length > 0 ? chooseHeader(rows, wanted) : rows[0];
    const even = cells.length > 1 ? rows.filter((row) => row.cells.length === cells.length).length : 0;
    return { dialect, rows, start, merit: wantedIn(cells, wanted) * (HEADER_SEARCH + 1) + even };
  });
  return firstBest(openings, ({ merit }) => merit);
}
