import type { Step } from "../metrics/steps.js";
import { STEP_STYLES, type TextColumn, columnsText } from "./alignment-text.js";
import type { Terminal } from "./terminal.js";

type Side = "reference" | "hypothesis";

/** The words of each group, in the order that the groups start. */
function wordColumns(steps: Step[]): TextColumn[] {
  const groups: Step[][] = [];
  for (const step of steps) if (step.words) (groups[step.words.group] ??= []).push(step);
  return groups.map((group) => {
    const wordsOf = (side: Side): string | null => {
      const spans = new Map(
        group.flatMap((step) => step[side] ?? []).map(({ start, text }) => [start, text]),
      );
      return spans.size > 0 ? [...spans.values()].join(" ") : null;
    };
    const { letter, colour } = STEP_STYLES[group[0].words?.type ?? "hit"];
    return { cells: [wordsOf("reference"), wordsOf("hypothesis"), group[0].class ?? letter], colour };
  });
}

/** Phonemes in rows, and above them the words if the steps have been projected onto words. */
export function phonemeAlignmentText(steps: Step[], terminal: Terminal): string {
  const columns = steps.map(({ type, reference, hypothesis }) => ({
    cells: [reference?.value ?? null, hypothesis?.value ?? null, STEP_STYLES[type].letter],
    colour: STEP_STYLES[type].colour,
  }));
  return [wordColumns(steps), columns]
    .filter((row) => row.length > 0)
    .map((row) => columnsText(["ref", "hyp", ""], row, terminal))
    .join("\n");
}
