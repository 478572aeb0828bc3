// What every writer of tables is given, and gives.
import { peek, prepend } from "../bytes/source.js";
import type { Cell } from "./cells.js";
import type { Rows } from "./rows.js";

export interface OutputColumns {
  /** The names of the input's columns, and of those that follow them. */
  header: string[];
  added: string[];
  /** If the output has another order: indices into `header` and `added`, taken as one list. */
  order?: number[];
}

export interface OutputLayout extends OutputColumns {
  /** The input's name, for messages. */
  file: string;
  /** For CSV. */
  delimiter: string;
  guardsFormulas: boolean;
}

/** What is added to a batch: a column for each of `added`, with an element for each row of the output. */
export interface Additions {
  columns: ArrayLike<Cell>[];
  /** The input row of each output row, where they are not one to one. */
  inputRows?: number[];
}

/** A batch of the output, as plain data: bytes, or the rows of a format that is built at the end. */
export type OutputPart = Uint8Array | Cell[][];

export interface TableWriter {
  /** Runs in any thread. */
  part(rows: Rows, additions: Additions): OutputPart;
  /** The whole file, from parts in order, none of them empty. */
  whole(parts: AsyncIterable<OutputPart>): AsyncIterable<Uint8Array>;
  /** How many cells it has kept a spreadsheet from running, since the last call. */
  takeGuarded?(): number;
}

const inOrder = <T>({ order }: OutputColumns, cells: T[]): T[] =>
  order ? order.map((i) => cells[i]) : cells;

export const outputHeader = (layout: OutputColumns): string[] =>
  inOrder(layout, [...layout.header, ...layout.added]);

export function outputRows(layout: OutputColumns, rows: Rows, { columns, inputRows }: Additions): Cell[][] {
  return Array.from(columns[0], (_, i) =>
    inOrder(layout, [...rows.cells(inputRows?.[i] ?? i), ...columns.map((column) => column[i])]),
  );
}

/** Text in parts, after its opening. Nothing is written before the first rows are known to be good. */
export async function* afterOpening(
  opening: string,
  parts: AsyncIterable<OutputPart>,
  skipped = 0,
): AsyncGenerator<Uint8Array> {
  const [first, all] = await peek(prepend([], parts as AsyncIterable<Uint8Array>));
  yield new TextEncoder().encode(opening);
  for await (const part of all) yield part === first ? part.subarray(skipped) : part;
}
