// Views of a batch's rows. The rows themselves stay as they were read, so the writers' quick paths still take them.
import { type Cell, cellText } from "../../formats/tables/cells.js";
import { type Rows, isNested } from "../../formats/tables/rows.js";

/** In place of a column's index: the file has no such column; the column holds each row's line. */
export const ABSENT = -1;
export const LINE = -2;

/** The same rows with other columns, each given by its index in `rows`. */
export class RearrangedRows implements Rows {
  readonly lines: ArrayLike<number>;

  constructor(
    private readonly rows: Rows,
    private readonly columns: readonly number[],
  ) {
    this.lines = rows.lines;
  }

  column(index: number): string[] {
    const from = this.columns[index];
    return from >= 0
      ? this.rows.column(from)
      : Array.from(this.lines, (line) => (from === LINE ? `${line}` : ""));
  }

  cells(row: number): Cell[] {
    const cells = this.rows.cells(row);
    return this.columns.map((from) => (from === LINE ? this.lines[row] : (cells[from] ?? "")));
  }

  lacking(index: number): number[] {
    return this.columns[index] >= 0 ? this.rows.lacking(this.columns[index]) : [];
  }

  nested(index: number): number[] {
    return this.columns[index] >= 0 ? (this.rows.nested?.(this.columns[index]) ?? []) : [];
  }

  short(): number[] | undefined {
    return this.rows.short?.();
  }
}

/** Some of the rows that were read, each any number of times, and further columns after their own. */
export class StudyRows implements Rows {
  readonly lines: number[];

  constructor(
    readonly own: Rows,
    private readonly ownWidth: number,
    /** For each row, its index in `own`. */
    readonly picks: number[],
    readonly carried: Cell[][],
  ) {
    this.lines = picks.map((row) => own.lines[row]);
  }

  get width(): number {
    return this.ownWidth + this.carried.length;
  }

  column(index: number): string[] {
    if (index >= this.ownWidth) return this.carried[index - this.ownWidth].map(cellText);
    const cells = this.own.column(index);
    return this.picks.map((row) => cells[row]);
  }

  cells(row: number): Cell[] {
    return [...this.own.cells(this.picks[row]), ...this.carried.map((column) => column[row])];
  }

  lacking(index: number): number[] {
    return index < this.ownWidth ? this.placesOf(this.own.lacking(index)) : [];
  }

  nested(index: number): number[] {
    if (index < this.ownWidth) return this.placesOf(this.own.nested?.(index) ?? []);
    const cells = this.carried[index - this.ownWidth];
    return cells.some(isNested) ? cells.flatMap((cell, row) => (isNested(cell) ? row : [])) : [];
  }

  short(): number[] | undefined {
    const rows = this.own.short?.();
    return rows && this.placesOf(rows);
  }

  only(rows: readonly number[]): StudyRows {
    const pick = <Item>(items: Item[]): Item[] => rows.map((row) => items[row]);
    return new StudyRows(this.own, this.ownWidth, pick(this.picks), this.carried.map(pick));
  }

  with(columns: Cell[][]): StudyRows {
    return new StudyRows(this.own, this.ownWidth, this.picks, [...this.carried, ...columns]);
  }

  private placesOf(ownRows: number[]): number[] {
    const wanted = new Set(ownRows);
    return wanted.size === 0 ? [] : this.picks.flatMap((row, place) => (wanted.has(row) ? place : []));
  }
}
