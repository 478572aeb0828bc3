import { InputError } from "../../base/errors.js";
import type { Source } from "../../formats/bytes/source.js";
import type { ChosenFolder, Host } from "../../run/host.js";

const SLICE_BYTES = 1 << 22;

async function sliceOf(file: File, from: number, to: number): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(from, to).arrayBuffer());
  } catch {
    const reason = "cannot be read. It may be a folder, or have changed since you chose it. Choose it again.";
    throw new InputError(file.name, undefined, reason);
  }
}

const sourceOf = (file: File, name = file.name): Source => ({
  name,
  size: file.size,
  slice: (from, to) => sliceOf(file, from, to),
  async *read() {
    for (let at = 0; at < file.size; at += SLICE_BYTES) yield await sliceOf(file, at, at + SLICE_BYTES);
  },
});

const folderOf = ({ name, files }: ChosenFolder): Source => ({
  name,
  read: () => [],
  folder: {
    paths: () => [...files.keys()],
    open: (path) => sourceOf(files.get(path) as File, `${name}/${path}`),
  },
});

export const pageHost = (notices: string[] = [], warnings: string[] = []): Host => ({
  notify: (text, level) => void (level === "warning" ? warnings : notices).push(text),
  open: (file) => (file instanceof File ? sourceOf(file) : folderOf(file as ChosenFolder)),
  shipped: (name) => new URL(name, location.href),
});
