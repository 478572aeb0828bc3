// Each wrong word with what it costs, and the runs of such words with the worst first.
import type { Step } from "../../metrics/steps.js";
import type { Alignment } from "./model.js";
import { wordsView } from "./step-views.js";

/** A longest run of steps that have costs. Its words are given as they were compared, since that is what was charged. */
interface Region extends Record<"reference" | "hypothesis", string[]> {
  cost: number;
  /** The index of its first step. */
  at: number;
}

export function costsView(steps: Step[]): Alignment {
  const { columns } = wordsView(steps);
  const regions: Region[] = [];
  for (const [at, step] of steps.entries()) {
    if (!step.costs) continue;
    columns[at].note = `costs ${(step.costs.reference + step.costs.hypothesis).toFixed(2)}`;
    if (!steps[at - 1]?.costs) regions.push({ cost: 0, at, reference: [], hypothesis: [] });
    const region = regions[regions.length - 1];
    for (const side of ["reference", "hypothesis"] as const) {
      if (step[side]) region[side].push(`${step[side].value} ${step.costs[side].toFixed(4)}`);
      region.cost += step.costs[side];
    }
  }
  regions.sort((a, b) => b.cost - a.cost);
  if (regions.length > 1) columns[regions[0].at].isWorst = true;
  const rows = regions.map(({ cost, reference, hypothesis }) => [
    cost.toFixed(4),
    [reference, hypothesis].map((words) => words.join(", ") || "*").join(" → "),
  ]);
  return { unit: "words", columns, ranking: { header: ["cost", "ref → hyp"], rows, sides: "ll" } };
}
