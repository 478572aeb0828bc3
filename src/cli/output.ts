import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { giveBack } from "../base/buffer-pool.js";
import { InputError, OptionError } from "../base/errors.js";
import { printable } from "../report/terminal.js";

type Parts = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "a part of the path is not a folder. Check the path",
  EISDIR: "it is a folder. Name a file",
  EACCES: "permission is denied. Check its permissions and its folder's",
  EPERM: "that is not permitted. Close it in other programs, and check its permissions",
  EBUSY: "another program has it open. Close it there",
  ENOSPC: "the disk is full. Free some space, or write elsewhere",
  EDQUOT: "the disk quota is used up. Free some space, or write elsewhere",
  EFBIG: "it would pass the limit on a file's size. Write elsewhere",
  EROFS: "the disk is read-only. Write elsewhere",
};

export const causeOf = (error: unknown): string =>
  CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? (error as Error).message;

/** Whoever reads the output has had enough, as `head` does. */
export class ClosedPipe extends Error {}

function writeFailure(name: string, error: unknown): unknown {
  const { syscall, code } = error as NodeJS.ErrnoException;
  if (code === "EPIPE") return new ClosedPipe();
  return syscall ? new InputError(name, undefined, `cannot be written: ${causeOf(error)}.`) : error;
}

async function writeStandardOutput(parts: Parts): Promise<void> {
  const { stdout } = process;
  try {
    for await (const part of parts) {
      const shown = stdout.isTTY
        ? Buffer.from(part)
            .toString()
            .replace(/[^\t\n]+/g, printable)
        : part;
      await new Promise<void>((done, fail) => stdout.write(shown, (error) => (error ? fail(error) : done())));
      giveBack(part);
    }
  } catch (error) {
    throw writeFailure("standard output", error);
  }
}

/** The same for any two paths to one file, whether or not it exists yet. Streams and devices have none. */
function identityOf(path: string): string | undefined {
  if (path === "-") return undefined;
  if (!fs.existsSync(path)) return resolve(path);
  const stats = fs.statSync(path, { bigint: true });
  return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

export const isAmong = (path: string, others: string[]): boolean =>
  identityOf(path) !== undefined && others.map(identityOf).includes(identityOf(path));

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs `cleanUp` if the process ends before the returned function is called. */
function onEarlyEnd(cleanUp: () => void): () => void {
  const forget = (): void => {
    process.off("exit", cleanUp);
    for (const signal of SIGNALS) process.off(signal, interrupted);
  };
  const interrupted = (signal: NodeJS.Signals): void => {
    cleanUp();
    forget();
    process.kill(process.pid, signal);
  };
  process.on("exit", cleanUp);
  for (const signal of SIGNALS) process.on(signal, interrupted);
  return forget;
}

async function writeParts(descriptor: number, parts: Parts): Promise<void> {
  try {
    for await (const part of parts) {
      fs.writeFileSync(descriptor, part);
      giveBack(part);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

async function replaceFile(path: string, parts: Parts, old?: fs.Stats): Promise<void> {
  // A link keeps pointing at its file.
  const target = old ? fs.realpathSync(path) : path;
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const temporary = join(dirname(target), `.misheard-${Math.random().toString(36).slice(2)}.tmp`);
  const remove = (): void => fs.rmSync(temporary, { force: true });
  const forget = onEarlyEnd(remove);
  try {
    await writeParts(fs.openSync(temporary, "wx", old?.mode), parts);
    if (old) fs.chmodSync(temporary, old.mode);
    // A signal that came during the last batch is heard here, while the old file still stands.
    for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
    fs.renameSync(temporary, target);
  } finally {
    forget();
    remove();
  }
}

/** Writes beside the file and renames, so that any failure leaves the old one whole. */
export async function writeFile(path: string, parts: Parts): Promise<void> {
  if (path === "-" || path === "/dev/stdout") return writeStandardOutput(parts);
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, and standard error must not be.
    const isInPlace = old && (!old.isFile() || /^\/dev\/(stderr$|fd\/)/.test(path));
    await (isInPlace ? writeParts(fs.openSync(path, "a"), parts) : replaceFile(path, parts, old));
  } catch (error) {
    throw writeFailure(path, error);
  }
}

/** Replaces the file in one step, or not at all. */
export const writeWhole = (path: string, content: string | Uint8Array): Promise<void> =>
  writeFile(path, [typeof content === "string" ? Buffer.from(content) : content]);

export function refuseToReplace(inputs: string[], summary = "-"): void {
  if (isAmong(summary, inputs))
    throw new OptionError(`--summary: ${summary} is also an input. Write to another file`);
}
