// All the work on one batch, from its text to its output. It runs in any thread.
import { TrialError } from "../errors.js";
import type { Engine } from "../metrics/engine.js";
import { Collector } from "../stats/collector.js";
import type { SummaryOptions } from "../stats/summary.js";
import type { Trials } from "../text/chunk.js";
import { ByteWriter } from "./byte-writer.js";
import { type Cell, CellWriter, cellText } from "./cells.js";
import type { Side } from "./columns.js";
import { DelimitedRows } from "./delimited-rows.js";
import { InputError, counted } from "./errors.js";
import { clearNoResponses, sideTexts } from "./input.js";
import { type Additions, type Layout, jsonRecords, outputRows, writeDelimited } from "./layout.js";
import { type Findings, countPlaceholders, countRows, rowsWith } from "./findings.js";
import { type Batch, type Rows, parseBatch } from "./rows.js";

/** What every thread needs to know of a run, as plain data. Columns are given by index. */
export interface Plan extends Layout, Record<Side, number> {
  file: string;
  keywords?: number;
  noResponse?: readonly string[];
  summary: SummaryOptions;
  summaryColumns: number[];
}

export interface ScoredBatch {
  /** The bytes of a text format, or the rows of a workbook. */
  output: Uint8Array | Cell[][];
  summary: ReturnType<Collector["endBatch"]>;
  findings: Findings;
}

/** Excel's limit, in UTF-16 units. */
const LONGEST_SHEET_CELL = 32_767;

export class BatchScorer {
  private readonly collector: Collector;
  private readonly out = new ByteWriter();

  constructor(
    private readonly engine: Engine,
    private readonly plan: Plan,
  ) {
    this.collector = new Collector(engine, plan.summary);
  }

  score(batch: Batch): ScoredBatch {
    const { plan } = this;
    const rows = parseBatch(plan.file, plan.header, batch);
    const references = sideTexts(plan, rows, "reference", plan.reference);
    const hypotheses = sideTexts(plan, rows, "hypothesis", plan.hypothesis);
    clearNoResponses(hypotheses, plan.noResponse);
    const keywords = plan.keywords === undefined ? undefined : rows.column(plan.keywords);
    const writer = new CellWriter(plan.delimiter, plan.guardsFormulas);
    let output: ScoredBatch["output"];
    try {
      output = this.format(rows, this.additions(rows, { references, hypotheses, keywords }), writer);
    } catch (error) {
      throw error instanceof TrialError
        ? new InputError(plan.file, rows.lines[error.trial], error.reason)
        : error;
    }
    const short = rows.lacking(rows instanceof DelimitedRows ? plan.header.length - 1 : plan.hypothesis);
    const headers = rowsWith(hypotheses, plan.header[plan.hypothesis]).filter(
      (row) => references[row].trim() === plan.header[plan.reference].trim(),
    );
    const findings = {
      rows: references.length,
      guarded: writer.guarded,
      short: countRows(short, rows.lines),
      unsaid: countRows(rowsWith(references, ""), rows.lines),
      headers: countRows(headers, rows.lines),
      placeholders: countPlaceholders(hypotheses),
    };
    return { output, summary: this.collector.endBatch(), findings };
  }

  private additions(rows: Rows, trials: Trials): Additions {
    const { engine, plan, collector } = this;
    const labels = plan.summaryColumns.map((column) => rows.column(column));
    const expansion = engine.metrics.find(({ metric }) => metric.expansion)?.metric.expansion;
    const expanded: Cell[][][] = [];
    const scores = engine.score(trials, (chunk) => {
      collector.add(chunk, labels);
      expansion?.collect(chunk, (trial, cells) => (expanded[chunk.from + trial] ??= []).push(cells));
    });
    const columns: ArrayLike<Cell>[] = engine.columnNames.map((name) => scores[name]);
    if (plan.human !== undefined) {
      const counts = scores.autoscore ?? columns[0];
      columns.push(
        rows.column(plan.human).map((cell, i) => (/\d/.test(cell) ? Number(cell) === counts[i] : NaN)),
      );
    }
    if (!expansion) return { columns };
    // A trial that expands to nothing still keeps its row.
    const parts = trials.references.map((_, row) => expanded[row] ?? [[]]);
    const inputRows = parts.flatMap((part, row) => part.map(() => row));
    const own = parts.flat();
    return {
      inputRows,
      columns: [
        ...columns.map((column) => inputRows.map((row) => column[row])),
        ...expansion.columns.map((_, k) => own.map((cells) => cells[k] ?? NaN)),
      ],
    };
  }

  private format(rows: Rows, additions: Additions, writer: CellWriter): ScoredBatch["output"] {
    const { plan, out } = this;
    if (plan.format === "csv" || plan.format === "tsv") {
      writeDelimited(plan, rows, additions, writer, out);
      return out.take();
    }
    if (plan.format !== "xlsx") {
      out.begin();
      for (const record of jsonRecords(plan, rows, additions))
        out.text(plan.format === "json" ? `,\n${record}` : `${record}\n`);
      return out.take();
    }
    const sheet = outputRows(plan, rows, additions);
    const long = sheet.findIndex((cells) => cells.some((cell) => cellText(cell).length > LONGEST_SHEET_CELL));
    if (long < 0) return sheet;
    const limit = counted(LONGEST_SHEET_CELL, "character");
    throw new TrialError(
      additions.inputRows?.[long] ?? long,
      `a cell of a workbook holds at most ${limit}. Write CSV instead.`,
    );
  }
}
