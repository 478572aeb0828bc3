import { readFile, writeFile } from "node:fs/promises";
import { decodeText } from "../io/decode.js";
import { InputError } from "../io/errors.js";
import { type NumberedRow, parseSmallTable } from "../io/small-tables.js";

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    throw new InputError(path, undefined, `cannot be read (${(error as Error).message})`);
  }
}

export async function readText(path: string): Promise<string> {
  return decodeText(await readBytes(path));
}

export async function readSmallTable(path: string): Promise<NumberedRow[]> {
  return parseSmallTable(path, await readBytes(path));
}

export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  await writeFile(path, content);
}
