// Puts a finished output in a file's place, so that a failure or a signal leaves the old file whole.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { Spool, temporaryName } from "./spool.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const MOST_LINKS = 40;

/** The file that a path leads to, through any links, whether or not it exists yet. */
export function targetOf(path: string): string {
  for (let links = 0; links < MOST_LINKS && fs.existsSync(dirname(path)); links++) {
    const folder = fs.realpathSync.native(dirname(path));
    path = join(folder, basename(path));
    if (
      !fs.statSync(folder).isDirectory() ||
      !fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    )
      break;
    const next = fs.readlinkSync(path);
    path = isAbsolute(next) ? next : `${folder}${sep}${next}`;
  }
  return resolve(path);
}

/** Signals arrive between turns of the event loop. */
async function hearSignals(): Promise<void> {
  for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
}

/** A signal that comes during `work` waits for its next pause, and then for `cleanUp`. */
async function withCleanUp<Result>(cleanUp: () => void, work: () => Promise<Result>): Promise<Result> {
  const forget = (): void => SIGNALS.forEach((signal) => process.off(signal, interrupted));
  const interrupted = (signal: NodeJS.Signals): void => {
    cleanUp();
    forget();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupted);
  try {
    return await work();
  } finally {
    cleanUp();
    await hearSignals();
    forget();
  }
}

/** Only the administrator may give a file away. */
function takesOwnerOf(path: string, { uid, gid }: fs.Stats): boolean {
  const own = fs.statSync(path);
  try {
    if (own.uid !== uid || own.gid !== gid) fs.chownSync(path, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** False, with nothing changed, if the file would get another owner. */
function renameOver(target: string, spool: Spool, old?: fs.Stats): Promise<boolean> {
  const temporary = temporaryName(dirname(target));
  return withCleanUp(
    () => fs.rmSync(temporary, { force: true }),
    async () => {
      if (!(await spool.link(temporary))) {
        const descriptor = fs.openSync(temporary, "wx", old?.mode);
        try {
          for (const steps = spool.copyTo(descriptor); !steps.next().done;) await hearSignals();
        } finally {
          fs.closeSync(descriptor);
        }
      }
      if (old && !takesOwnerOf(temporary, old)) return false;
      if (old) fs.chmodSync(temporary, old.mode);
      await hearSignals();
      fs.renameSync(temporary, target);
      return true;
    },
  );
}

/** What needs new space is written first, so that a full disk shows while the old bytes still stand. */
function overwrite(target: string, spool: Spool): void {
  const descriptor = fs.openSync(target, fs.constants.O_WRONLY);
  const { size } = fs.fstatSync(descriptor);
  let end = size;
  try {
    Array.from(spool.copyTo(descriptor, size));
    Array.from(spool.copyTo(descriptor, 0, Math.min(size, spool.size)));
    end = spool.size;
  } finally {
    fs.ftruncateSync(descriptor, end);
    fs.closeSync(descriptor);
  }
}

function mayWriteIn(folder: string): boolean {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** `fill` writes the content. Links keep leading to the file, which keeps its owner and permissions. */
export async function replaceFile(path: string, fill: (descriptor: number) => Promise<void>): Promise<void> {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  const target = targetOf(path);
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const mayRename = !old || mayWriteIn(dirname(target));
  const spool = new Spool(mayRename ? dirname(target) : tmpdir(), old?.mode);
  try {
    await fill(spool.descriptor);
    if (mayRename && (await renameOver(target, spool, old))) return;
    await withCleanUp(
      () => undefined,
      async () => overwrite(target, spool),
    );
  } finally {
    spool.close();
  }
}
