import { Bench } from "tinybench";
import type * as Library from "../src/index.js";
import type { Corpus } from "./corpora.js";

/** The built package, which is what users run. */
export const built = async <Module>(entry: string): Promise<Module> =>
  (await import(new URL(`../dist/${entry}.js`, import.meta.url).href)) as Module;

export const library = await built<typeof Library>("index");

const ROUNDS = 7;
/** Passes that take this many milliseconds are their own average, and get no more rounds. */
const LONG_ROUND = 5000;

/** The median time of each pass, in nanoseconds a trial. They take turns, so that a slow spell falls on all alike. */
export function time(corpus: Corpus, passes: (() => unknown)[]): number[] {
  const rounds: number[][] = [];
  do {
    const bench = new Bench({ time: 100, iterations: 1, warmup: false, throws: true });
    for (const [i, pass] of passes.entries()) bench.add(String(i), pass, { async: false });
    rounds.push(
      bench.runSync().map(({ result }) => (result.state === "completed" ? result.latency.p50 : NaN)),
    );
  } while (rounds.length < ROUNDS && Math.max(...rounds[0]) < LONG_ROUND);
  return passes.map((_, i) => {
    const sorted = rounds.map((round) => round[i]).sort((a, b) => a - b);
    return (1e6 * sorted[sorted.length >> 1]) / corpus.references.length;
  });
}
