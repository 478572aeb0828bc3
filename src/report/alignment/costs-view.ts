// Each wrong word with what it costs, and the runs of such words with the worst first.
import { counted } from "../../base/wording.js";
import type { Counts } from "../../metrics/metric.js";
import type { Step } from "../../metrics/steps.js";
import type { Alignment } from "./model.js";
import { wordsView } from "./step-views.js";

/** A longest run of steps that have costs. Its words are given as they were compared, since that is what was charged. */
interface Region extends Record<"reference" | "hypothesis", string[]> {
  cost: number;
  /** The index of its costliest step. */
  at: number;
}

const costOf = ({ costs }: Step): number => (costs ? costs.reference + costs.hypothesis : 0);

/** These are charged to no step, so a trial could otherwise have a score and no error to be seen. */
function otherCharges({ formatting, accents }: Counts): string | undefined {
  const charges = [
    formatting[0] > 0 && `${counted(formatting[0], "difference")} in capitals or punctuation`,
    accents[0] > 0 && `the accents of ${counted(accents[0], "word")}`,
  ].filter(Boolean);
  return charges.length > 0 ? `Also charged: ${charges.join(", and ")}.` : undefined;
}

/** `counts` are those of this one trial. */
export function costsView(steps: Step[], counts: Counts): Alignment {
  const { columns } = wordsView(steps);
  const regions: Region[] = [];
  for (const [at, step] of steps.entries()) {
    if (!step.costs) continue;
    columns[at].note = `costs ${costOf(step).toFixed(2)}`;
    if (!steps[at - 1]?.costs) regions.push({ cost: 0, at, reference: [], hypothesis: [] });
    const region = regions[regions.length - 1];
    if (costOf(step) > costOf(steps[region.at])) region.at = at;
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
  const ranking = { header: ["cost", "ref → hyp"], rows, sides: "ll" };
  const remark = otherCharges(counts);
  return { unit: "words", columns, ranking, ...(remark && { remark, hasOtherErrors: true }) };
}
