// A whole run, from an open table to the bytes of the output. The command and the page both use it.
import type { Engine } from "../metrics/engine.js";
import { Summary, type SummaryOptions, summaryColumns } from "../stats/summary.js";
import { BatchScorer, type Plan, type ScoredBatch } from "./batch-scorer.js";
import { type Cell, CellWriter } from "./cells.js";
import { InputError, counted } from "./errors.js";
import { addFindings, noFindings, noticesOf } from "./findings.js";
import type { TableFormat } from "./formats.js";
import { locate, locateSides, noResponseSignature } from "./input.js";
import { outputHeader, planColumns } from "./layout.js";
import type { Batch } from "./rows.js";
import type { ReadOptions, Table } from "./table.js";

export interface JobOptions extends ReadOptions {
  keywords?: string;
  noResponse?: readonly string[];
  /** By default that of the input. */
  format?: TableFormat;
  /** For CSV. By default that of the input. */
  delimiter?: string;
  rawCells?: boolean;
  summary?: SummaryOptions;
  /** Hears, after each batch, how many trials have been scored. */
  onProgress?: (rows: number) => void;
}

/** Scores batches and gives their results in order. `local` scores one on this thread. */
export type Scheduler = (batches: AsyncIterable<Batch>, local: BatchScorer) => AsyncIterable<ScoredBatch>;

/** A workbook is built in memory, at about 500 bytes a cell. This also keeps it within Excel's rows. */
const MOST_SHEET_CELLS = 1_500_000;

async function* onThisThread(batches: AsyncIterable<Batch>, local: BatchScorer): AsyncGenerator<ScoredBatch> {
  for await (const batch of batches) yield local.score(batch);
}

/** The flag that named a column of the summary, which is the name of the option that holds it. */
const optionNaming = (column: string, summary: SummaryOptions): string =>
  Object.entries(summary).find(([, value]) => [value].flat().includes(column))?.[0] ?? "by";

export class Job {
  /** It is complete once `output` has ended. */
  readonly summary: Summary;
  private readonly findings = noFindings();

  private constructor(
    private readonly table: Table,
    private readonly engine: Engine,
    readonly plan: Plan,
    private readonly options: JobOptions,
  ) {
    this.summary = new Summary(engine, plan.summary);
  }

  /** Finds every column, and fails now if one is missing. An engine serves one job. */
  static async plan(table: Table, engine: Engine, options: JobOptions): Promise<Job> {
    const { format = table.format, summary = {}, noResponse, keywords } = options;
    if (!format.startsWith("json")) await table.completeHeader?.();
    const sides = await locateSides(table, options);
    const columns: number[] = [];
    for (const name of summaryColumns(summary))
      columns.push(await locate(table, optionNaming(name, summary), [name]));
    const plan: Plan = {
      file: table.file,
      ...sides,
      keywords: keywords === undefined ? undefined : await locate(table, "keywords", [keywords]),
      noResponse,
      summary,
      summaryColumns: columns,
      ...planColumns(table.header, sides, engine, options.notify),
      format,
      delimiter: format === "tsv" ? "\t" : (options.delimiter ?? table.delimiter ?? ","),
      guardsFormulas: !options.rawCells,
    };
    engine.signature += noResponseSignature(noResponse);
    return new Job(table, engine, plan, options);
  }

  /** Scores the table. The bytes are the same whatever `schedule` does. */
  async *output(schedule: Scheduler = onThisThread): AsyncGenerator<Uint8Array> {
    const parts = this.parts(schedule);
    if (this.plan.format === "xlsx") yield await this.workbook(parts as AsyncIterable<Cell[][]>);
    else yield* this.text(parts as AsyncIterable<Uint8Array>);
    for (const notice of noticesOf(this.table.file, this.findings)) this.options.notify?.(notice);
  }

  private async *parts(schedule: Scheduler): AsyncGenerator<ScoredBatch["output"]> {
    for await (const { output, summary, findings } of schedule(
      this.table.batches,
      new BatchScorer(this.engine, this.plan),
    )) {
      this.summary.add(summary);
      addFindings(this.findings, findings);
      this.options.onProgress?.(this.findings.rows);
      if (output.length > 0) yield output;
    }
  }

  private async *text(parts: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const { format, delimiter, guardsFormulas } = this.plan;
    const encoder = new TextEncoder();
    const writer = new CellWriter(delimiter, guardsFormulas);
    const opening = encoder.encode(
      format === "json" ? "[" : format === "jsonl" ? "" : `${writer.row(outputHeader(this.plan))}\n`,
    );
    this.findings.guarded += writer.guarded;
    // Nothing is written before the first rows are known to be good.
    let isFirst = true;
    for await (const part of parts) {
      if (isFirst) yield opening;
      // Every object of an array comes with a comma before it.
      yield isFirst && format === "json" ? part.subarray(1) : part;
      isFirst = false;
    }
    if (isFirst) yield opening;
    if (format === "json") yield encoder.encode("\n]\n");
  }

  private async workbook(parts: AsyncIterable<Cell[][]>): Promise<Uint8Array> {
    const rows: Cell[][] = [outputHeader(this.plan)];
    const mostRows = Math.floor(MOST_SHEET_CELLS / rows[0].length);
    for await (const part of parts) {
      for (const row of part) rows.push(row);
      if (rows.length <= mostRows) continue;
      const limit = `${counted(mostRows, "row")} of ${counted(rows[0].length, "column")}`;
      throw new InputError(
        this.table.file,
        undefined,
        `a workbook is written with at most ${limit}. Write CSV instead.`,
      );
    }
    return (await import("./workbook-output.js")).workbookBytes(rows);
  }
}
