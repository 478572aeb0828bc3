import { Bench } from "tinybench";
import type * as Library from "../src/index.js";
import type { Corpus } from "./corpora.js";

/** The built package, which is what users run. */
export const built = async <Module>(entry: string): Promise<Module> =>
  (await import(new URL(`../dist/${entry}.js`, import.meta.url).href)) as Module;

export const library = await built<typeof Library>("index");

/** The median time of a pass over the corpus, in nanoseconds a trial. */
export function time(corpus: Corpus, pass: () => unknown): number {
  const bench = new Bench({ time: 500, iterations: 3, warmupTime: 200, warmupIterations: 1, throws: true });
  const [{ result }] = bench.add("pass", pass, { async: false }).runSync();
  if (result.state !== "completed") throw new Error(`the benchmark ended as ${result.state}`);
  return (1e6 * result.latency.p50) / corpus.references.length;
}
