// A task's bytes travel in memory that both threads share. A message would copy them twice, into memory that is new.
import { borrow, giveBack } from "../base/buffer-pool.js";
import type { Batch } from "../formats/tables/rows.js";
import type { ScoredBatch } from "../run/batch-scorer.js";

const PARCEL_BYTES = 1 << 21;

export const newParcel = (): SharedArrayBuffer => new SharedArrayBuffer(PARCEL_BYTES);

type Copier = <View extends Uint8Array | Int32Array>(view: View) => View;

function copyOf<View extends Uint8Array | Int32Array>(
  view: View,
  buffer: ArrayBufferLike,
  offset: number,
): View {
  const copy = (
    view instanceof Int32Array
      ? new Int32Array(buffer, offset, view.length)
      : new Uint8Array(buffer, offset, view.length)
  ) as View;
  copy.set(view);
  giveBack(view);
  return copy;
}

/** Moves arrays into the parcel, from its start. One that does not fit gets memory of its own. */
export function packer(parcel: SharedArrayBuffer): Copier {
  let used = 0;
  return (view) => {
    const room = 8 * Math.ceil(view.byteLength / 8);
    return used + room > PARCEL_BYTES
      ? copyOf(view, new ArrayBuffer(room), 0)
      : copyOf(view, parcel, (used += room) - room);
  };
}

/** Moves an array out, so that the parcel can be used again. */
export const unpack: Copier = (view) => copyOf(view, borrow(view.byteLength).buffer, 0);

export const movedBatch = (batch: Batch, move: Copier): Batch =>
  "bytes" in batch ? { ...batch, bytes: move(batch.bytes) } : batch;

export function movedResult({ output, summary, ...rest }: ScoredBatch, move: Copier): ScoredBatch {
  const tallies = new Map(Array.from(summary.tallies, ([name, records]) => [name, move(records)]));
  return {
    output: output instanceof Uint8Array ? move(output) : output,
    summary: { ...summary, tallies },
    ...rest,
  };
}
