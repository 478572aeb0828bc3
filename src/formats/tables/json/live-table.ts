// JSON Lines from a writer that may be waiting for an answer, so that it cannot be read to its end for the keys.
import { columnsNamed } from "../../../base/column-names.js";
import type { Batch } from "../rows.js";
import type { Awaited, Expected, Table } from "../table.js";

/** `table` has the keys of the batches that are `held`. `keysIn` gives those of another batch that are new. */
export function liveTable(
  table: Table,
  held: Batch[],
  rest: AsyncGenerator<Batch>,
  keysIn: (batch: Batch) => string[],
  notify?: (notice: string) => void,
): Table {
  const { file, header } = table;
  /** The columns that no row has had yet, by index. */
  const expected = new Map<number, Expected>();
  let state: "flowing" | "paused" | "ended" = held.at(-1)?.role === "answer" ? "paused" : "flowing";
  /** Whether a batch has come that is to be counted. */
  let isPastOpening = held.some(({ role }) => role !== "answer");

  /** Holds one more batch, and returns its keys that have no column. */
  async function readBatch(): Promise<string[]> {
    const { done, value } = await rest.next();
    state = done ? "ended" : value.role === "answer" ? "paused" : "flowing";
    if (done) return [];
    held.push(value);
    isPastOpening ||= value.role !== "answer";
    return keysIn(value).filter((key) => {
      const [column] = [...expected].find(([, { names }]) => columnsNamed([key], names).length > 0) ?? [];
      if (column !== undefined) header[column] = key;
      return column === undefined || !expected.delete(column);
    });
  }

  async function completeHeader(awaited?: Awaited): Promise<void> {
    for (let isTold = false; state !== "ended"; header.push(...(await readBatch()))) {
      if (state !== "paused" || !awaited) continue;
      if (awaited.isIn(header)) return;
      if (!isTold) notify?.(`${file}: answers wait for ${awaited.what}.`);
      isTold = true;
    }
  }

  async function expect(column: Expected): Promise<void> {
    await completeHeader({ what: column.what, isIn: () => true });
    if (state === "ended" || isPastOpening || columnsNamed(header, column.names).length > 0) return;
    expected.set(header.push(column.names[0]) - 1, column);
    notify?.(`${file}: no row has had ${column.what} yet. It is taken as empty until one does.`);
  }

  async function* batches(): AsyncGenerator<Batch> {
    while (expected.size > 0) {
      // Other threads copy the header, so no batch of theirs may leave while a name in it can change.
      if (!isPastOpening) yield* held.splice(0);
      await readBatch();
      if (state === "ended")
        for (const { refuse } of expected.values()) refuse(header.filter((_, i) => !expected.has(i)));
    }
    yield* held.splice(0);
    yield* rest;
  }

  return { ...table, batches: batches(), completeHeader, expect };
}
