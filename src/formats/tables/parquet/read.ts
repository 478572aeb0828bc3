// Reads a row group at a time.
import { gunzipSync } from "fflate";
import { decompress } from "fzstd";
import {
  type AsyncBuffer,
  type Compressors,
  type SchemaTree,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
} from "hyparquet";
import { joinBytes } from "../../../base/bytes.js";
import { columnsNamed } from "../../../base/column-names.js";
import { InputError } from "../../../base/errors.js";
import { quoted, someOf } from "../../../base/wording.js";
import type { OpenFile } from "../../bytes/open-file.js";
import { type Source, startsWith } from "../../bytes/source.js";
import type { Cell } from "../cells.js";
import type { Wanted } from "../header.js";
import { type Batch, BatchBuilder } from "../rows.js";
import type { ReadOptions, Table } from "../table.js";
import { checkPages } from "./check-pages.js";

/** Snappy is built in. */
const COMPRESSORS: Compressors = {
  GZIP: (bytes) => gunzipSync(bytes),
  ZSTD: (bytes) => decompress(bytes),
};

const NULL: Cell = { json: "null" };

/** The footer comes last, so a pipe, or a file in gzip, is held in memory. */
async function bufferOf({ size, slice }: Source, pieces: AsyncIterable<Uint8Array>): Promise<AsyncBuffer> {
  if (size !== undefined && slice && startsWith(await slice(0, 2), 0x50, 0x41)) {
    await pieces[Symbol.asyncIterator]().return?.();
    return {
      byteLength: size,
      slice: async (from, to = size) => (await slice(from, to)).buffer as ArrayBuffer,
    };
  }
  const parts: Uint8Array[] = [];
  for await (const piece of pieces) parts.push(piece);
  const bytes = joinBytes(parts);
  return { byteLength: bytes.length, slice: (from, to) => new Uint8Array(bytes.subarray(from, to)).buffer };
}

const holdsBytes = ({ element, children }: SchemaTree): boolean =>
  children.length > 0
    ? children.some(holdsBytes)
    : Boolean(element.type?.endsWith("BYTE_ARRAY")) && !element.converted_type && !element.logical_type;

/** As `JSON.stringify`, but a big integer keeps its digits. */
function jsonOf(value: unknown): string {
  if (typeof value === "bigint") return String(value);
  if (value === null || typeof value !== "object" || value instanceof Date)
    return JSON.stringify(value ?? null);
  if (Symbol.iterator in value) return `[${Array.from(value as Iterable<unknown>, jsonOf)}]`;
  return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${jsonOf(item)}`)}}`;
}

/** An integer is kept as JSON, which tells it from a fraction that happens to be whole. */
function cellOf(value: unknown, isInteger: boolean): Cell {
  if (value === null || value === undefined) return NULL;
  if (typeof value === "number") return isInteger ? { json: String(value) } : value;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? NULL : value;
  return typeof value === "string" || typeof value === "boolean" ? value : { json: jsonOf(value) };
}

async function namingFaults<Result>(file: string, reading: Promise<Result>): Promise<Result> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { message } = error as Error;
    const reason = /compression codec/.test(message)
      ? `this Parquet file is compressed with ${message.split(" ").at(-1)}. Write it with Snappy, Zstandard or gzip`
      : `this Parquet file is damaged, cut short, or of a kind that is not read (${message}). Write it again, or as JSON Lines`;
    throw new InputError(file, undefined, `${reason}.`);
  }
}

/** A row's number stands for its line. */
export async function parquetTable(
  { source, kernels }: OpenFile,
  pieces: AsyncIterable<Uint8Array>,
  wanted: Wanted,
  { notify }: ReadOptions,
): Promise<Table> {
  const { name } = source;
  const file = await bufferOf(source, pieces);
  const metadata = await namingFaults(name, parquetMetadataAsync(file));
  const { children: all } = await namingFaults(name, Promise.resolve(metadata).then(parquetSchema));
  // Some old writers do not mark their strings as such.
  const isWanted = ({ element, children }: SchemaTree): boolean =>
    children.length === 0 && columnsNamed([element.name], wanted.flat()).length > 0;
  const kept = all.filter((column) => !holdsBytes(column) || isWanted(column));
  const others = all.filter((column) => !kept.includes(column)).map(({ element }) => quoted(element.name));
  if (others.length > 0) notify?.(`${name}: the output leaves out the binary data in ${someOf(others)}.`);
  const columns = kept.map(({ element }) => element.name);
  const areIntegers = kept.map(
    ({ element }) => element.type === "INT32" && element.converted_type !== "DECIMAL",
  );
  let done = 0;

  async function* batches(): AsyncGenerator<Batch> {
    const builder = new BatchBuilder();
    for (const group of metadata.row_groups.filter(({ num_rows }) => num_rows > 0)) {
      let rows: unknown[][] = [];
      const range = { rowStart: done, rowEnd: done + Number(group.num_rows) };
      const onComplete = (read: unknown[][]): void => void (rows = read);
      await namingFaults(name, checkPages(file, group, columns));
      await namingFaults(
        name,
        parquetRead({ file, metadata, columns, ...range, compressors: COMPRESSORS, onComplete }),
      );
      for (const row of rows)
        if (
          builder.add(
            row.map((value, c) => cellOf(value, areIntegers[c])),
            ++done,
          )
        )
          yield builder.take();
    }
    yield builder.take();
  }
  return {
    file: name,
    header: columns,
    format: "parquet",
    leftOut: new Map([[name, others.length > 0 ? "binary data" : "exact types"]]),
    kernels,
    batches: batches(),
    progress: () => done / Math.max(1, Number(metadata.num_rows)),
  };
}
