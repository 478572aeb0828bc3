// A live run answers rows whenever its input pauses. Each is scored again in the batch that a file would put it in,
// and only that counts, so the summary does not depend on when the pauses came.
import { joinBytes } from "../base/bytes.js";
import { placed } from "../formats/bytes/lines.js";
import type { OpenFile } from "../formats/bytes/open-file.js";
import { atPause, endsAtPause, withoutPauses } from "../formats/bytes/pauses.js";
import { peek, prepend } from "../formats/bytes/source.js";
import type { Batch } from "../formats/tables/rows.js";
import { decodeUtf8 } from "../kernels/texts.js";

/** Reads on, past any pause at which the file's start is not yet enough. */
export async function startedWhen(file: OpenFile, isEnough: (file: OpenFile) => boolean): Promise<OpenFile> {
  let { value: first } = await file.text.next();
  if (!first) return file;
  let { start } = file;
  try {
    while (endsAtPause(first) && !isEnough({ ...file, start })) {
      const piece = (await file.text.next()).value as Uint8Array;
      first = joinBytes([first, piece]);
      if (endsAtPause(piece)) atPause(first);
      start += decodeUtf8(piece);
    }
  } catch (error) {
    throw placed(error, start);
  }
  return { ...file, start, isPaused: endsAtPause(first), text: prepend([first], file.text) };
}

/** The file for a reader that answers nothing early. */
export async function unpaused(file: OpenFile): Promise<OpenFile> {
  const { start, text } = await startedWhen(file, () => false);
  return { ...file, start, isLive: false, isPaused: false, text: withoutPauses(text) };
}

/** A batch that is only counted makes way for the next answer, and is scored while the writer reads that. */
export async function* answersFirst(batches: AsyncIterable<Batch>): AsyncGenerator<Batch> {
  let deferred: Batch | undefined;
  for await (const batch of batches) {
    if (batch.role === "answer") yield batch;
    if (deferred) yield deferred;
    deferred = batch.role === "count" ? batch : undefined;
    if (!batch.role) yield batch;
  }
  if (deferred) yield deferred;
}

/** Shows `look` the first batch that a file would have too. Where that is the very first, it does so at once. */
export async function onFirstCounted(
  batches: AsyncIterable<Batch>,
  look: (batch: Batch) => Promise<void>,
): Promise<AsyncIterable<Batch>> {
  async function* watched(): AsyncGenerator<Batch> {
    let isShown = false;
    for await (const batch of batches) {
      if (!isShown && batch.role !== "answer") {
        isShown = true;
        await look(batch);
      }
      yield batch;
    }
  }
  return (await peek(watched()))[1];
}
