import type { Backend } from "./kernels/kernels.js";
import { Engine } from "./metrics/engine.js";
import { describe } from "./errors.js";
import type { ScorerOptions } from "./metrics/settings.js";
import type { Step } from "./metrics/steps.js";
import { notText } from "./text/chunk.js";

/** One trial's values by column name. A value that does not exist is NaN. */
export type Scores = Record<string, number>;
export type BatchScores = Record<string, Float64Array>;

export interface Scorer {
  readonly backend: Backend;
  /** The version and every setting that affects a number, for a paper's methods section. */
  readonly signature: string;
  /** The names that `score` and `scoreBatch` give, in order. */
  readonly columns: readonly string[];
  score(reference: string, hypothesis: string): Scores;
  scoreBatch(references: readonly string[], hypotheses: readonly string[]): BatchScores;
  /** The alignment of the first metric that has one, or else of the words. */
  align(reference: string, hypothesis: string): Step[];
}

export function checkPair(reference: string, hypothesis: string): void {
  if (typeof reference !== "string") throw notText("reference", reference);
  if (typeof hypothesis !== "string") throw notText("hypothesis", hypothesis);
}

export function checkBatch(lists: Record<string, readonly unknown[]>): void {
  for (const [name, list] of Object.entries(lists)) {
    if (!Array.isArray(list))
      throw new TypeError(`${name} must be an array of strings, not ${describe(list)}`);
    if (list.length !== lists.references.length) {
      throw new RangeError(`references has ${lists.references.length} texts, but ${name} has ${list.length}`);
    }
  }
}

export function createScorer(options: ScorerOptions = {}): Scorer {
  const engine = new Engine(options);
  const cell = new Float64Array(1);
  return {
    backend: engine.settings.kernels.backend,
    signature: engine.signature,
    columns: [...engine.columnNames],
    score(reference, hypothesis) {
      checkPair(reference, hypothesis);
      const scores: Record<string, number | string> = {};
      engine.count({ references: [reference], hypotheses: [hypothesis] }, (chunk) => {
        for (const { metric, columns, counts } of engine.metrics) {
          for (const column of columns) {
            column.fill(counts, 1, cell, 0);
            scores[column.name] = cell[0];
          }
          for (const note of metric.notes ?? []) {
            const texts: string[] = [];
            note.write(chunk, texts);
            scores[note.name] = texts[0];
          }
        }
      });
      return scores as Scores;
    },
    scoreBatch(references, hypotheses) {
      checkBatch({ references, hypotheses });
      return engine.score({ references, hypotheses }) as BatchScores;
    },
    align(reference, hypothesis) {
      checkPair(reference, hypothesis);
      return engine.align(reference, hypothesis);
    },
  };
}
