// Which columns the output has, and how a batch's rows are written.
import type { Engine } from "../metrics/engine.js";
import type { ByteWriter } from "./byte-writer.js";
import { type Cell, type CellWriter, cellText } from "./cells.js";
import { type Side, columnsNamed, freeName, namesBeside } from "./columns.js";
import { DelimitedRows } from "./delimited-rows.js";
import { type Notify, quoted } from "./errors.js";
import type { TableFormat } from "./formats.js";
import { JsonRows } from "./json-rows.js";
import type { Rows } from "./rows.js";

export interface Columns {
  /** The names of the input's columns, and of those that follow them. */
  header: string[];
  added: string[];
  /** If the output has another order: indices into `header` and `added`, taken as one list. */
  order?: number[];
  /** The column of people's scores that an added `equal` compares with. */
  human?: number;
}

export interface Layout extends Columns {
  format: TableFormat;
  delimiter: string;
  guardsFormulas: boolean;
}

/** What is added to a batch: a column for each of `added`, with an element for each row of the output. */
export interface Additions {
  columns: ArrayLike<Cell>[];
  /** The input row of each output row, where they are not one to one. */
  inputRows?: number[];
}

export function planColumns(
  header: string[],
  sides: Record<Side, number>,
  engine: Engine,
  notify?: Notify,
): Columns {
  const isAutoscore = engine.settings.options.compat === "autoscore";
  const [human] = isAutoscore ? columnsNamed(header, ["human"]) : [];
  const expansion = engine.metrics.find(({ metric }) => metric.expansion)?.metric.expansion;
  const wanted = [
    ...engine.columnNames,
    ...(human === undefined ? [] : ["equal"]),
    ...(expansion?.columns ?? []),
  ];
  const added = namesBeside(header, wanted);
  for (const [i, name] of wanted.entries())
    if (added[i] !== name)
      notify?.(`There is already a column ${quoted(name)}, so the new one is ${quoted(added[i])}.`);
  if (!isAutoscore) return { header, added };
  // Autoscore puts its own columns first.
  const own = [columnsNamed(header, ["id"])[0], sides.reference, sides.hypothesis, human].filter(
    (i) => i !== undefined,
  );
  return {
    header,
    added,
    human,
    order: [...new Set([...own, ...added.map((_, i) => header.length + i), ...header.keys()])],
  };
}

const inOrder = <T>({ order }: Columns, cells: T[]): T[] => (order ? order.map((i) => cells[i]) : cells);

export const outputHeader = (layout: Columns): string[] =>
  inOrder(layout, [...layout.header, ...layout.added]);

export function outputRows(layout: Layout, rows: Rows, { columns, inputRows }: Additions): Cell[][] {
  return Array.from(columns[0], (_, i) =>
    inOrder(layout, [...rows.cells(inputRows?.[i] ?? i), ...columns.map((column) => column[i])]),
  );
}

export function writeDelimited(
  layout: Layout,
  rows: Rows,
  additions: Additions,
  writer: CellWriter,
  out: ByteWriter,
): void {
  const { columns, inputRows } = additions;
  const { delimiter } = layout;
  const reusable = rows instanceof DelimitedRows && rows.dialect.delimiter === delimiter ? rows : undefined;
  out.begin(reusable?.text);
  if (layout.order) {
    for (const cells of outputRows(layout, rows, additions)) out.text(`${writer.row(cells)}\n`);
    return;
  }
  for (let i = 0; i < columns[0].length; i++) {
    const row = inputRows ? inputRows[i] : i;
    if (reusable?.isPlain(row)) out.copy(reusable.start(row), reusable.end(row));
    else out.text(writer.row(rows.cells(row)));
    for (let k = 0; k < columns.length; k++) {
      out.text(delimiter);
      out.text(writer.cell(columns[k][i]));
    }
    out.text("\n");
  }
}

function jsonValue(cell: Cell): string {
  if (typeof cell !== "object") return JSON.stringify(cell);
  return cell instanceof Date ? JSON.stringify(cellText(cell)) : cell.json;
}

const jsonKey = (name: string): string => `${JSON.stringify(name)}:`;

/** One object for each row of the output. An object of the input keeps its own text. */
export function jsonRecords(layout: Layout, rows: Rows, additions: Additions): string[] {
  if (!(rows instanceof JsonRows)) {
    const names = new Set<string>();
    for (const name of outputHeader(layout)) names.add(freeName(name, (key) => names.has(key)));
    const keys = [...names].map(jsonKey);
    return outputRows(layout, rows, additions).map(
      (cells) => `{${cells.map((cell, i) => keys[i] + jsonValue(cell)).join(",")}}`,
    );
  }
  const { columns, inputRows } = additions;
  const { added } = layout;
  const keys = added.map(jsonKey);
  return Array.from(columns[0], (_, i) => {
    const row = inputRows?.[i] ?? i;
    const object = rows.objects[row];
    let record = rows.records[row].slice(0, -1);
    for (const [k, name] of added.entries()) {
      // A key that first appears late may be a score's name.
      const key = Object.hasOwn(object, name)
        ? jsonKey(freeName(name, (free) => Object.hasOwn(object, free) || added.includes(free)))
        : keys[k];
      record += `,${key}${jsonValue(columns[k][i])}`;
    }
    return `${record}}`;
  });
}
