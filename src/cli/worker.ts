// A thread of the pool. It builds its own engine, and scores the batches that it is sent.
import { workerData } from "node:worker_threads";
import { BatchScorer, type Plan, type ScoredBatch } from "../io/batch-scorer.js";
import type { Batch } from "../io/rows.js";
import { type Recipe, buildEngine } from "./scoring.js";

export interface WorkerSetup {
  recipe: Recipe;
  plan: Plan;
}

// The pool puts its own data first.
const { recipe, plan } = workerData[1] as WorkerSetup;
const scorer = new BatchScorer(await buildEngine(recipe), plan);

/** Without a batch, it only shows that the thread is ready. */
export default function score(batch?: Batch): ScoredBatch | undefined {
  return batch && scorer.score(batch);
}
