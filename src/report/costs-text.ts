import type { Step } from "../metrics/steps.js";
import { alignmentText } from "./alignment-text.js";
import { costlyRegions } from "./regions.js";
import { type Terminal, printable } from "./terminal.js";

/** The alignment, and then each run of wrong words with what its words cost, the worst first. */
export function costsText(steps: Step[], terminal: Terminal): string {
  const lines = costlyRegions(steps).map(({ cost, reference, hypothesis }) => {
    const [said, heard] = [reference, hypothesis].map(
      (words) => words.map(([word, own]) => `${printable(word)} ${own.toFixed(4)}`).join(", ") || "*",
    );
    return `${cost.toFixed(4)}  ${said} → ${heard}`;
  });
  const alignment = alignmentText(steps, terminal);
  return lines.length === 0
    ? alignment
    : [alignment, terminal.paint("dim", "cost    ref → hyp"), ...lines, ""].join("\n");
}
