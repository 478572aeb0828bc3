// Reads and scores a person's files, through the same job as the command.
import { columnsNamed } from "../../base/column-names.js";
import { cellText } from "../../formats/tables/cells.js";
import { textPaths } from "../../formats/tables/json/values.js";
import { withRows } from "../../formats/tables/parse-batch.js";
import type { Backend } from "../../kernels/kernels.js";
import type { Alignment } from "../../report/alignment/model.js";
import { alignmentOf, metricNamed } from "../../report/alignment/views.js";
import { reportHtml } from "../../report/report-html.js";
import { type Results, type ShownTrial, resultsOf } from "../../report/results.js";
import { SIDES, type Side, sideNames, warnOfRival } from "../../run/find-columns.js";
import { openInput } from "../../run/input.js";
import { Job } from "../../run/job.js";
import type { RunOptions } from "../../run/options.js";
import type { Summary } from "../../stats/summary.js";
import { type Choices, type Chosen, outputName } from "../choices.js";
import { pageHost } from "./host.js";

export interface Preview {
  header: string[];
  rows: string[][];
  /** The paths to texts within the JSON of those rows. */
  paths: string[];
  /** Indices of columns, where exactly one has a usual name. */
  guesses: Partial<Record<Side, number>>;
  notices: string[];
  warnings: string[];
}

export interface Scored {
  table: File;
  results: Results;
  backend: Backend;
  notices: string[];
}

export interface Progress {
  rows: number;
  /** From 0 to 1. */
  share?: number;
}

const PREVIEW_ROWS = 4;
const BROWSED_TRIALS = 5000;
const PROGRESS_MILLISECONDS = 80;

/** The last run, for the questions that follow it. */
let last: { summary: Summary; files: Chosen[] };

export async function preview(files: Chosen[], options: RunOptions): Promise<Preview> {
  const notices: string[] = [];
  const warnings: string[] = [];
  const { open, notify } = pageHost(notices, warnings);
  const table = await openInput(files.map(open), { ...options, notify });
  await table.completeHeader?.();
  const { header, sides } = table;
  const rows: string[][] = [];
  for await (const batch of table.batches) {
    withRows(table, batch, (parsed) => {
      for (let row = 0; row < parsed.lines.length && rows.length < PREVIEW_ROWS; row++)
        rows.push(parsed.cells(row).map(cellText));
    });
    if (rows.length > 0) break;
  }
  const guess = (side: Side): number | undefined => {
    const found = columnsNamed(header, sideNames(header)[side]);
    return found.length === 1 ? found[0] : undefined;
  };
  const [reference, hypothesis] = SIDES.map((side) => sides?.[side].column ?? guess(side));
  if (!sides && hypothesis !== undefined) warnOfRival(table, hypothesis, { notify });
  const paths = new Set(rows.flatMap((cells) => cells.flatMap((cell, c) => textPaths(cell, header[c]))));
  return { header, rows, paths: [...paths], guesses: { reference, hypothesis }, notices, warnings };
}

export async function score(
  { files, options }: Choices,
  report: (progress: Progress) => void,
): Promise<Scored> {
  const notices: string[] = [];
  let reported = -Infinity;
  function onProgress(rows: number, share?: number): void {
    if (performance.now() - reported < PROGRESS_MILLISECONDS) return;
    reported = performance.now();
    report({ rows, share });
  }
  const job = await Job.open(files, { ...options, worst: BROWSED_TRIALS, onProgress }, pageHost(notices));
  // The browser may keep a blob on disk, so the output need not fit in memory.
  const parts: Blob[] = [];
  for await (const part of job.output()) parts.push(new Blob([part as BlobPart]));
  last = { summary: job.summary, files };
  return {
    table: new File(parts, outputName(files, `scored.${job.plan.format}`)),
    results: resultsOf(job.summary),
    backend: job.summary.engine.settings.kernels.backend,
    notices,
  };
}

export function align(metric: string, trials: ShownTrial[]): Alignment[] {
  const { engine } = last.summary;
  return trials.map((trial) => alignmentOf(engine, metricNamed(engine, metric), trial));
}

export async function report(): Promise<File> {
  const { summary, files } = last;
  const response = await fetch("report.html");
  if (!response.ok) throw new Error(`The report’s template did not load (${response.status}).`);
  const names = files.map(({ name }) => name);
  return new File([reportHtml(await response.text(), summary, names)], outputName(files, "report.html"));
}
