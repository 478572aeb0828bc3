import type { Summary } from "../stats/summary.js";
import { alignerFor } from "./alignment-columns.js";
import { DATA_SLOT, REPORT_TRIALS, dataElement } from "./report-data.js";
import { resultsOf } from "./results.js";
import { totalsText } from "./summary-text.js";
import { terminal } from "./terminal.js";

const MOST_COLUMNS = 80;
const LONGEST_PLAIN = 50_000;

/** Mail programs and previews run no script. They show the figures as the terminal does. */
function plainElement({ totals }: Summary, title: string, warnings: string[]): string {
  const figures = totalsText(totals, `in ${title}`, false, terminal(100, false));
  const text = [...warnings.map((warning) => `warning: ${warning}`), figures]
    .join("\n")
    .slice(0, LONGEST_PLAIN);
  return `<noscript><pre>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</pre></noscript>`;
}

/** `template` is the `report.html` that the build writes. `files` are the names of the inputs. */
export function reportHtml(template: string, summary: Summary, files: string[]): string {
  const results = resultsOf(summary);
  for (const shown of results.metrics) {
    const align = alignerFor(summary.engine, shown.metric, MOST_COLUMNS);
    shown.worst = shown.worst
      .slice(0, REPORT_TRIALS)
      .map((trial) => ({ ...trial, alignments: align(trial.reference, trial.hypothesis) }));
  }
  const title = files.join(" and ");
  return template.replace(
    DATA_SLOT,
    () => plainElement(summary, title, results.warnings) + dataElement({ ...results, title }),
  );
}
