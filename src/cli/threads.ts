import type { Tinypool } from "tinypool";
import type { BatchScorer, ScoredBatch } from "../io/batch-scorer.js";
import type { Scheduler } from "../io/job.js";
import type { Batch } from "../io/rows.js";
import type { WorkerSetup } from "./worker.js";

/** Workers pay for their start on input of this size, or once a run has taken this long. */
const LARGE_BYTES = 8_000_000;
const LONG_MILLISECONDS = 200;
/** Batches sent ahead to each worker, so that it has work while this thread is busy with its own. */
const AHEAD = 4;
/** Batches that may wait for an earlier one, for each thread. This bounds memory. */
const WINDOW = 16;

/** A batch's place in the output. */
interface Slot {
  settled?: Promise<void>;
  /** Returns the result, or throws the failure. */
  outcome?: () => ScoredBatch;
}

class Workers {
  private pool: Tinypool | undefined;
  private room = 0;
  private failure: unknown;
  private readonly started: Promise<void>;

  constructor(count: number, setup: WorkerSetup) {
    this.started = this.start(count, setup).catch((error: unknown) => void (this.failure = error));
  }

  /** Gives nothing if the workers are not ready, or have enough to do. */
  offer(batch: Batch): Slot | undefined {
    if (this.failure) throw this.failure;
    if (!this.pool || this.room === 0) return undefined;
    this.room--;
    const slot: Slot = {};
    slot.settled = this.pool.run(batch).then(
      (result: ScoredBatch) => void ((slot.outcome = () => result), this.room++),
      (error: unknown) => void (slot.outcome = failed(error).outcome),
    );
    return slot;
  }

  async stop(): Promise<void> {
    await this.started;
    await this.pool?.destroy();
  }

  private async start(count: number, workerData: WorkerSetup): Promise<void> {
    const { Tinypool } = await import("tinypool");
    const pool = (this.pool = new Tinypool({
      filename: new URL("cli-worker.js", import.meta.url).href,
      minThreads: count,
      maxThreads: count,
      concurrentTasksPerWorker: AHEAD,
      workerData,
    }));
    for (let i = 0; i < count; i++) {
      pool.run(undefined).then(
        () => (this.room += AHEAD),
        (error: unknown) => (this.failure = error),
      );
    }
  }
}

const failed = (error: unknown): Slot => ({
  outcome() {
    throw error;
  },
});

/** This thread reads, writes and scores whatever the others have no room for. Failures keep their place in line. */
export function onThreads(threads: number, inputBytes: number, setup: WorkerSetup): Scheduler {
  return async function* (batches: AsyncIterable<Batch>, local: BatchScorer): AsyncGenerator<ScoredBatch> {
    const started = performance.now();
    const slots: Slot[] = [];
    let workers: Workers | undefined;
    let count = 0;
    const scoreHere = (batch: Batch): Slot => {
      const result = local.score(batch);
      return { outcome: () => result };
    };
    async function* scheduled(): AsyncGenerator<Slot> {
      try {
        for await (const batch of batches) {
          const isLong = count++ > 1 && performance.now() - started > LONG_MILLISECONDS;
          if (threads > 1 && (inputBytes >= LARGE_BYTES || isLong))
            workers ??= new Workers(threads - 1, setup);
          yield workers?.offer(batch) ?? scoreHere(batch);
        }
      } catch (error) {
        yield failed(error);
      }
    }
    async function next(): Promise<ScoredBatch> {
      const slot = slots.shift() as Slot;
      await slot.settled;
      return (slot.outcome as () => ScoredBatch)();
    }
    try {
      for await (const slot of scheduled()) {
        slots.push(slot);
        // Results and signals arrive only between turns of the event loop.
        if (!slot.settled) await new Promise(setImmediate);
        while (slots[0]?.outcome || slots.length > WINDOW * threads) yield await next();
      }
      while (slots.length > 0) yield await next();
    } finally {
      await workers?.stop();
    }
  };
}
