import type { Step } from "../metrics/steps.js";
import { STEP_STYLES, type TextColumn, columnsText } from "./alignment-text.js";
import { FORMATTING, originalCells } from "./step-cells.js";
import type { Terminal } from "./terminal.js";

/** A capital letter marks a word error, and a small one a difference of formatting. Its class is under it. */
export function classesText(steps: Step[], terminal: Terminal): string {
  const [references, hypotheses] = [originalCells(steps, "reference"), originalCells(steps, "hypothesis")];
  const columns = steps.map(({ type, class: name = "" }, i): TextColumn => {
    const { letter, colour } = STEP_STYLES[type];
    const isFormatting = FORMATTING.includes(name);
    return {
      cells: [references[i], hypotheses[i], isFormatting ? letter.toLowerCase() : letter, name],
      colour: isFormatting ? "blue" : colour,
    };
  });
  return columnsText(["ref", "hyp", "", ""], columns, terminal);
}
