// Finds a table's header, below any title.
import { columnsNamed } from "../../base/column-names.js";
import type { NumberedRow } from "../../base/user-file.js";
import { type Cell, cellText, isBlank } from "./cells.js";

/** For each column that is needed, the names that it may have. */
export type Wanted = readonly (readonly string[])[];

/** How many rows that are not empty are searched for the header. */
export const HEADER_SEARCH = 100;

export function wantedIn(cells: readonly Cell[], wanted: Wanted): number {
  const header = cells.map(cellText);
  return wanted.filter((names) => columnsNamed(header, names).length > 0).length;
}

export const firstBest = <T>(items: readonly T[], merit: (item: T) => number): T =>
  items.reduce((best, item) => (merit(item) > merit(best) ? item : best));

/** The first row with all that is wanted; or else, so that a message can list its cells, the likeliest. */
export function chooseHeader<Row extends NumberedRow<Cell>>(rows: readonly Row[], wanted: Wanted): Row {
  const filled = (row: Row): number => row.cells.filter((cell) => !isBlank(cell)).length;
  return (
    rows.find(({ cells }) => wantedIn(cells, wanted) === wanted.length) ??
    firstBest(rows, (row) => Math.min(filled(row), 2))
  );
}
