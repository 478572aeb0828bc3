// V8's flags for a long run. They hold for the whole process, so only the command sets them.
// A thread that starts after a flag has changed cannot use saved bytecode, neither Node's nor ours.

/** A run that ends sooner than this has made too little garbage to be worth the time of loading `node:v8`. */
const THRIFT_MILLISECONDS = 1000;

export class Tuning {
  private readonly flags = new Set<string>();

  onBatch(milliseconds: number): void {
    // Caches that fill and are emptied make garbage that is old. By default V8 lets that reach three times what is alive.
    if (milliseconds > THRIFT_MILLISECONDS) this.set("--heap-growing-percent=40");
  }

  onWorkerReady(): void {
    // With every core at work, a collection that waits for helper threads waits long.
    this.set("--no-parallel-scavenge");
  }

  private set(flag: string): void {
    if (this.flags.size < this.flags.add(flag).size)
      void import("node:v8").then((v8) => v8.setFlagsFromString(flag));
  }
}
