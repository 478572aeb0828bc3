import type { Step } from "../metrics/steps.js";

/** A longest run of steps that have costs. */
interface Region extends Record<"reference" | "hypothesis", [word: string, cost: number][]> {
  cost: number;
  /** The index of its first step. */
  at: number;
}

/** The worst comes first. Words are given as they were compared, since that is what was charged. */
export function costlyRegions(steps: Step[]): Region[] {
  const regions: Region[] = [];
  for (const [at, step] of steps.entries()) {
    if (!step.costs) continue;
    if (!steps[at - 1]?.costs) regions.push({ cost: 0, at, reference: [], hypothesis: [] });
    const region = regions[regions.length - 1];
    for (const side of ["reference", "hypothesis"] as const) {
      if (step[side]) region[side].push([step[side].value, step.costs[side]]);
      region.cost += step.costs[side];
    }
  }
  return regions.sort((a, b) => b.cost - a.cost);
}
