import { InputError } from "../../base/errors.js";
import type { Source } from "../../formats/bytes/source.js";
import type { Host } from "../../run/host.js";

const SLICE_BYTES = 1 << 22;

async function sliceOf(file: File, from: number, to: number): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(from, to).arrayBuffer());
  } catch {
    const reason = "cannot be read. It may be a folder, or have changed since you chose it. Choose it again.";
    throw new InputError(file.name, undefined, reason);
  }
}

const sourceOf = (file: File): Source => ({
  name: file.name,
  size: file.size,
  async *read() {
    for (let at = 0; at < file.size; at += SLICE_BYTES) yield await sliceOf(file, at, at + SLICE_BYTES);
  },
});

export const pageHost = (notices: string[] = [], warnings: string[] = []): Host => ({
  notify: (text, level) => void (level === "warning" ? warnings : notices).push(text),
  open: (file) => sourceOf(file as File),
  shipped: (name) => new URL(name, location.href),
});
