import type { Summary } from "../stats/summary.js";
import type { Terminal } from "./terminal.js";

export function summaryText(summary: Summary, { paint }: Terminal): string {
  const { rows, metrics, signature } = summary.toJSON();
  const lines = Object.entries(metrics).map(([name, { value }], m) => {
    const isRate = summary.engine.metrics[m].definition.unit === "rate";
    const shown = Number.isNaN(value) ? "none" : isRate ? `${(100 * value).toFixed(2)}%` : value.toFixed(3);
    return `  ${name.padEnd(14)}${paint("bold", shown.padStart(9))}`;
  });
  const backend = summary.engine.settings.kernels.backend;
  return [
    `${rows.toLocaleString("en")} trials, on the ${backend} backend`,
    ...lines,
    paint("dim", signature),
    "",
  ].join("\n");
}
