// The parts of an output that are meant to differ from the release's. They are taken out of both, and all the rest
// is still compared. docs/upgrading.md names each.
import { EXTRA_SUMS } from "../../src/stats/layout.js";
import type { StoredSummary } from "../../src/stats/stored.js";

/** The commonest errors of the metrics that pair like words. Under `--compat`, `wer` keeps its tool's pairs. */
function withoutPairs(args: string[], text: string): string {
  const names = /--compat (jiwer|kaldi|sclite)/.test(args.join(" ")) ? "extended_wer" : "(?:extended_)?wer";
  const table = new RegExp(`^(Commonest errors in ${names})\\b.*\\n(?:.+\\n)*`, "gm");
  const stored = new RegExp(`^( +)("${names}": \\{)\\n +"(?:approximate|shortfall)"[^]*?^\\1\\}`, "gm");
  return text.replace(table, "$1\n").replace(stored, "$1$2}");
}

/** The tables of groups now fit 80 columns. What stays is each row's distinct cells, in whichever table they stand. */
function withoutGroupLayout(text: string): string {
  const paragraphs = text.split("\n\n");
  const isOfGroups = (paragraph: string): boolean => /^\(all\)/m.test(paragraph);
  const tables = paragraphs.filter(isOfGroups).map((table) => table.split("\n"));
  const rows = tables[0]?.map((_, row) =>
    [...new Set(tables.flatMap((lines) => lines[row].split(/ {2,}/)))].join("  "),
  );
  return [...paragraphs.filter((paragraph) => !isOfGroups(paragraph)), ...(rows ?? [])].join("\n\n");
}

/** `align` gives these other pairs, or a new view. What stays is the scores, after the last empty line. */
const REDRAWN = ["wer", "tsr", "per", "pwld", "ace"];

/** `ace_sum` and its two counts, which follow those that the release has. */
function summaryWithoutSum(text: string): string {
  const summary = JSON.parse(text) as StoredSummary;
  const { layout, strata } = summary.state;
  const m = layout.metrics.findIndex(({ details }) => "ace_sum" in details);
  if (m >= 0) {
    const end = layout.metrics.slice(0, m + 1).reduce((at, { counts }) => at + counts.length + EXTRA_SUMS, 1);
    for (const [, sums] of strata) sums.splice(end - EXTRA_SUMS - 2, 2);
    layout.metrics[m].counts.splice(-2);
  }
  return JSON.stringify(summary, function (this: object, key, value: unknown) {
    if ("saturated" in this && (key === "impacts" || key === "length")) return undefined;
    return key === "ace_sum" ? undefined : value;
  });
}

/** The cell is counted from a row's end, since those before it may hold anything. */
function tableWithoutSum(text: string): string {
  const [, delimiter, later] = /^.*?([,\t])ace_sum\b(.*)/.exec(text.slice(0, text.indexOf("\n"))) ?? [];
  if (!delimiter) return text.replace(/^ace_sum +\S+\n/m, "");
  const cell = `${delimiter}(?:"[^"\\n]*"|[^${delimiter}\\r\\n]*)`;
  return text.replace(new RegExp(`${cell}((?:${cell}){${later.split(delimiter).length - 1}})$`, "gm"), "$1");
}

/** `name` is that of a stream or a file. */
export function withoutChanges(args: string[], name: string, text: string): string {
  const metrics = args.includes("-m") ? args[args.indexOf("-m") + 1].split(",") : [];
  const isRedrawn =
    args[0] === "align" && name === "stdout" && metrics.some((metric) => REDRAWN.includes(metric));
  if (isRedrawn) text = text.slice(text.lastIndexOf("\n\n"));
  if (args[0] === "score" && (name === "stderr" || name === "summary.json")) text = withoutPairs(args, text);
  if (args[0] === "score" && name === "stderr") text = withoutGroupLayout(text);
  if (!metrics.includes("ace") || !args.includes("--details")) return text;
  return name === "summary.json" ? summaryWithoutSum(text) : tableWithoutSum(text);
}
