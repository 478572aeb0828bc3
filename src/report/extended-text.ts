import type { Step } from "../metrics/steps.js";
import { STEP_STYLES, type TextColumn, columnsText } from "./alignment-text.js";
import type { Terminal } from "./terminal.js";

/** Differences of these classes are not word errors. */
const FORMATTING = ["compound", "capitalisation", "punctuation"];

/** The original text of one side. Where several tokens stand for one stretch of it, their values. */
function cellsOf(steps: Step[], side: "reference" | "hypothesis"): (string | null)[] {
  const sharers = new Map<number, number>();
  for (const { [side]: token } of steps)
    if (token) sharers.set(token.start, (sharers.get(token.start) ?? 0) + 1);
  return steps.map(
    ({ [side]: token }) =>
      token && (sharers.get(token.start) === 1 ? token.text : token.value).replace(/\s+/g, " "),
  );
}

/** A capital letter marks a word error, and a small one a difference of formatting. Its class is under it. */
export function extendedText(steps: Step[], terminal: Terminal): string {
  const [references, hypotheses] = [cellsOf(steps, "reference"), cellsOf(steps, "hypothesis")];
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
