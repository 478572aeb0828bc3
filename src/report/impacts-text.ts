import stringWidth from "string-width";
import type { Step } from "../metrics/steps.js";
import { STEP_STYLES, alignmentText } from "./alignment-text.js";
import { type Terminal, printable } from "./terminal.js";

const WORDS = ["error", "ref", "hyp"];
const MEASURES = ["unpredictability", "distance", "impact"] as const;

const shown = (value = NaN): string => (Number.isNaN(value) ? "none" : value.toFixed(4));

/** The alignment, and then its errors with the worst first. */
export function impactsText(steps: Step[], terminal: Terminal): string {
  const errors = steps.filter(({ type }) => type !== "hit").sort((a, b) => (b.impact || 0) - (a.impact || 0));
  const alignment = alignmentText(steps, terminal);
  if (errors.length === 0) return alignment;
  const header = [...WORDS, ...MEASURES];
  const rows = errors.map((step) => [
    step.type,
    ...[step.reference, step.hypothesis].map((token) => printable(token?.text ?? "*")),
    ...MEASURES.map((measure) => shown(step[measure])),
  ]);
  const widths = header.map((name, k) =>
    rows.reduce((most, row) => Math.max(most, stringWidth(row[k])), name.length),
  );
  const line = (cells: string[]): string =>
    cells
      .map((cell, k) => {
        const padding = " ".repeat(widths[k] - stringWidth(cell));
        return k < WORDS.length ? cell + padding : padding + cell;
      })
      .join("  ");
  const lines = rows.map((row, i) => terminal.paint(STEP_STYLES[errors[i].type].colour ?? "dim", line(row)));
  return [alignment, terminal.paint("dim", line(header)), ...lines, ""].join("\n");
}
