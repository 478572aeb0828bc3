// A thread of the pool. It builds its own engine, and scores the batches that it is sent.
import { workerData } from "node:worker_threads";
import type { Batch } from "../formats/tables/rows.js";
import { compiledKernels } from "../kernels/host.js";
import { BatchScorer, type ScoredBatch } from "../run/batch-scorer.js";
import { buildEngine } from "../run/recipe.js";
import { nodeHost } from "./files.js";
import type { WorkerSetup } from "./threads.js";

// The pool puts its own data first.
const { recipe, plan, module } = workerData[1] as WorkerSetup;
if (module) compiledKernels(module);
const scorer = new BatchScorer(await buildEngine(recipe, nodeHost), plan);

export default function score(batches: Batch[]): ScoredBatch[] {
  return batches.map((batch) => scorer.score(batch));
}
