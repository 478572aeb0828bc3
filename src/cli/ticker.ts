// A sign of life on a terminal. One long trial keeps its thread from drawing, so another thread does.
import type { Worker } from "node:worker_threads";

export const CLEAR_LINE = "\r\x1b[K";

/** What the two threads share, by index. `step` numbers the work in hand, and is 0 while there is none. */
const SLOTS = { lock: 0, step: 1, isShown: 2 };

/** The whole of the other thread. It is sent as text, so it can use only what it is given. */
function tick(
  write: (text: string) => void,
  state: Int32Array,
  slots: typeof SLOTS,
  clearLine: string,
): void {
  let [step, since] = [0, 0];
  setInterval(() => {
    if (Atomics.compareExchange(state, slots.lock, 0, 1) !== 0) return;
    try {
      if (state[slots.step] !== step) [step, since] = [state[slots.step], performance.now()];
      const seconds = Math.floor((performance.now() - since) / 1000);
      if (step === 0 || seconds < 1) return;
      state[slots.isShown] = 1;
      write(`${clearLine}still scoring, ${seconds} s since the last result`);
    } finally {
      Atomics.store(state, slots.lock, 0);
    }
  }, 250);
}

export class Ticker {
  private readonly state = new Int32Array(new SharedArrayBuffer(12));
  private steps = 0;

  constructor(Thread: typeof Worker) {
    const code = `(${tick})((text) => require("fs").writeSync(2, text), ...require("worker_threads").workerData)`;
    const thread = new Thread(code, { eval: true, workerData: [this.state, SLOTS, CLEAR_LINE] });
    // The scores do not depend on it.
    thread.on("error", () => undefined).unref();
  }

  /** Starts the clock afresh. */
  begin(): void {
    this.enter(++this.steps);
  }

  /** Takes its line away, and draws none until `begin`. Returns whether the clock was running. */
  end(): boolean {
    const wasRunning = this.state[SLOTS.step] !== 0;
    this.enter(0);
    return wasRunning;
  }

  private enter(step: number): void {
    const { state } = this;
    while (Atomics.compareExchange(state, SLOTS.lock, 0, 1) !== 0) Atomics.wait(state, SLOTS.lock, 1, 1);
    state[SLOTS.step] = step;
    if (Atomics.exchange(state, SLOTS.isShown, 0)) process.stderr.write(CLEAR_LINE);
    Atomics.store(state, SLOTS.lock, 0);
  }
}
