import type { Step } from "../metrics/steps.js";
import { STEP_STYLES, type TextColumn, columnsText } from "./alignment-text.js";
import { wordGroups } from "./step-cells.js";
import type { Terminal } from "./terminal.js";

function wordColumns(steps: Step[]): TextColumn[] {
  return wordGroups(steps).map(({ reference, hypothesis, type, class: name }) => {
    const { letter, colour } = STEP_STYLES[type];
    return { cells: [reference, hypothesis, name ?? letter], colour };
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
