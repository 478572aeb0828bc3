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

export default function score(batches: Batch[]): ScoredBatch[] {
  return batches.map((batch) => scorer.score(batch));
}
