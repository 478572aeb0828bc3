// Reads and scores a person's files, through the same job as the command.
import type { Source } from "../../io/bytes.js";
import { cellText } from "../../io/cells.js";
import { type Side, USUAL_NAMES, columnsNamed } from "../../io/columns.js";
import { InputError } from "../../io/errors.js";
import { openInput } from "../../io/input.js";
import { Job } from "../../io/job.js";
import { acceptedSpellings } from "../../io/listener-tables.js";
import { parseBatch } from "../../io/rows.js";
import { parseSmallTable } from "../../io/small-tables.js";
import type { Engine } from "../../metrics/engine.js";
import type { Backend } from "../../kernels/kernels.js";
import { type Alignment, alignerFor } from "../../report/alignment-columns.js";
import { reportHtml } from "../../report/report-html.js";
import { planResults } from "../../report/results-plan.js";
import { type Results, type ShownTrial, resultsOf } from "../../report/results.js";
import type { Summary, SummaryOptions } from "../../stats/summary.js";
import { type Choices, type Reading, outputName } from "../choices.js";
import { buildEngine } from "./engines.js";

export interface Preview {
  header: string[];
  rows: string[][];
  /** Indices of columns, where exactly one has a usual name. */
  guesses: Partial<Record<Side, number>>;
  notices: string[];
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
const MOST_COLUMNS = 300;
const SLICE_BYTES = 1 << 22;
const PROGRESS_MILLISECONDS = 80;

/** The last run, for the questions that follow it. */
let last: { summary: Summary; files: File[] };

async function bytesOf(file: File, from = 0, to = file.size): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(from, to).arrayBuffer());
  } catch {
    const reason = "cannot be read. It may be a folder, or have changed since you chose it. Choose it again.";
    throw new InputError(file.name, undefined, reason);
  }
}

const sourceOf = (file: File): Source => ({
  name: file.name,
  size: file.size,
  async *read() {
    for (let at = 0; at < file.size; at += SLICE_BYTES) yield await bytesOf(file, at, at + SLICE_BYTES);
  },
});

export async function preview(files: File[], reading: Reading): Promise<Preview> {
  const notices: string[] = [];
  const table = await openInput(files.map(sourceOf), { ...reading, notify: (text) => notices.push(text) });
  await table.completeHeader?.();
  const { file, header, sides } = table;
  const rows: string[][] = [];
  for await (const batch of table.batches) {
    const parsed = parseBatch(file, header, batch);
    for (let row = 0; row < parsed.lines.length && rows.length < PREVIEW_ROWS; row++)
      rows.push(parsed.cells(row).map(cellText));
    if (rows.length > 0) break;
  }
  const guess = (side: Side): number | undefined => {
    const found = columnsNamed(header, USUAL_NAMES[side]);
    return found.length === 1 ? found[0] : undefined;
  };
  const guesses = sides ?? { reference: guess("reference"), hypothesis: guess("hypothesis") };
  return { header, rows, guesses, notices };
}

async function engineFor(choices: Choices, notify: (text: string) => void): Promise<Engine> {
  const { scoring, keywords, acceptable: file } = choices;
  const acceptable =
    file && acceptedSpellings(file.name, await parseSmallTable(file.name, await bytesOf(file), notify));
  if (acceptable?.length === 0) notify(`${file?.name} accepts no spelling.`);
  if (scoring.metrics?.includes("ace") && !/^en(?![a-z])/i.test(scoring.language ?? "en"))
    notify("The model of ACE is English, so its scores say little about this language.");
  return buildEngine({ ...scoring, acceptable, words: keywords === undefined ? scoring.words : "keywords" });
}

export async function score(choices: Choices, onProgress: (progress: Progress) => void): Promise<Scored> {
  const { files, reading, keywords, noResponse, format } = choices;
  const notices: string[] = [];
  const notify = (text: string): void => void notices.push(text);
  const engine = await engineFor(choices, notify);
  const summary: SummaryOptions = { ...choices.summary };
  planResults(summary, engine, BROWSED_TRIALS);
  const table = await openInput(files.map(sourceOf), { ...reading, notify });
  let reported = -Infinity;
  const job = await Job.plan(table, engine, {
    ...{ ...reading, notify, keywords, noResponse, format, summary },
    delimiter: format === "csv" ? "," : undefined,
    onProgress(rows) {
      if (performance.now() - reported < PROGRESS_MILLISECONDS) return;
      reported = performance.now();
      onProgress({ rows, share: table.progress() });
    },
  });
  // The browser may keep a blob on disk, so the output need not fit in memory.
  const parts: Blob[] = [];
  for await (const part of job.output()) parts.push(new Blob([part as BlobPart]));
  last = { summary: job.summary, files };
  return {
    table: new File(parts, outputName(files, `scored.${job.plan.format}`)),
    results: resultsOf(job.summary),
    backend: engine.settings.kernels.backend,
    notices,
  };
}

export function align(metric: string, trials: ShownTrial[]): Alignment[][] {
  const aligner = alignerFor(last.summary.engine, metric, MOST_COLUMNS);
  return trials.map(({ reference, hypothesis }) => aligner(reference, hypothesis));
}

export async function report(): Promise<File> {
  const { summary, files } = last;
  const response = await fetch("report.html");
  if (!response.ok) throw new Error(`The report’s template did not load (${response.status}).`);
  const names = files.map(({ name }) => name);
  return new File([reportHtml(await response.text(), summary, names)], outputName(files, "report.html"));
}
