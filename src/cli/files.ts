import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { PIECE_BYTES, type Source } from "../io/bytes.js";
import { decodeText } from "../io/decode.js";
import { InputError } from "../io/errors.js";
import { type NumberedRow, parseSmallTable } from "../io/small-tables.js";
import { causeOf, writeFile } from "./output.js";
import { notify } from "./streams.js";

const unreadable = (path: string, error: unknown): InputError =>
  new InputError(path, undefined, `cannot be read: ${causeOf(error)}.`);

/** Blocking reads cost less than handing each to another thread, and the disk is rarely waited for. */
function* filePieces(path: string): Generator<Uint8Array> {
  const descriptor = openSync(path, "r");
  try {
    for (let left = fstatSync(descriptor).size; left > 0;) {
      const piece = Buffer.allocUnsafeSlow(Math.min(left, PIECE_BYTES));
      const length = readSync(descriptor, piece);
      yield piece.subarray(0, length);
      left = length === 0 ? 0 : left - length;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** A file, a pipe, or for `-` the standard input. */
export function sourceOf(path: string): Source {
  const name = path === "-" ? "standard input" : path;
  let size: number | undefined;
  try {
    const stats = path === "-" ? undefined : statSync(path);
    if (stats?.isFile()) size = stats.size;
  } catch (error) {
    throw unreadable(name, error);
  }
  async function* read(): AsyncGenerator<Uint8Array> {
    try {
      yield* path === "-" ? process.stdin : size === undefined ? createReadStream(path) : filePieces(path);
    } catch (error) {
      throw unreadable(name, error);
    }
  }
  return { name, size, read };
}

async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

export async function readText(path: string): Promise<string> {
  return decodeText(await readBytes(path), path, notify);
}

export async function readSmallTable(path: string): Promise<NumberedRow[]> {
  return parseSmallTable(path, await readBytes(path), notify);
}

/** Replaces the file in one step, or not at all. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  await writeFile(path, [typeof content === "string" ? Buffer.from(content) : content]);
}
