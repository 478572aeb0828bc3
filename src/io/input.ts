// From a user's files to rows of trials.
import { OptionError } from "../errors.js";
import type { Source } from "./bytes.js";
import { type Heading, type Side, USUAL_NAMES, columnsNamed, findColumn } from "./columns.js";
import { InputError, quoted } from "./errors.js";
import { asTableFormat } from "./formats.js";
import { JsonRows } from "./json-rows.js";
import { type Rows, parseBatch } from "./rows.js";
import { type ReadOptions, type Table, openFile, readTable } from "./table.js";

export const namesFor = (option: Side | "id", options: ReadOptions): readonly string[] =>
  options[option] === undefined ? USUAL_NAMES[option] : [options[option]];

/** One table of trials, or the references and the hypotheses in two files, which are joined into one. */
export async function openInput(sources: readonly Source[], options: ReadOptions): Promise<Table> {
  const { inputFormat, encoding, notify } = options;
  if (sources.length === 1 && inputFormat && !asTableFormat(inputFormat))
    throw new OptionError(
      `input format "${inputFormat}" needs two files: the references, then the hypotheses`,
    );
  const files = [];
  for (const source of sources)
    files.push(await openFile(source, { encoding, notify, hasEncodingOption: true }));
  if (files.length > 1) return (await import("./join.js")).joinFiles(files[0], files[1], options);
  return readTable(files[0], [namesFor("reference", options), namesFor("hypothesis", options)], options);
}

/** The index of a column. A key of JSON that the first objects lack is looked for in the rest. */
export async function locate(table: Table, option: string, names: readonly string[]): Promise<number> {
  if (columnsNamed(table.header, names).length === 0) await table.completeHeader?.();
  return findColumn(table, option, names);
}

export async function locateSides(table: Table, options: ReadOptions): Promise<Record<Side, number>> {
  if (table.sides) return table.sides;
  const reference = await locate(table, "reference", namesFor("reference", options));
  const hypothesis = await locate(table, "hypothesis", namesFor("hypothesis", options));
  if (reference === hypothesis && (options.reference === undefined || options.hypothesis === undefined)) {
    const reason = `${quoted(table.header[reference])} would be scored against itself. Give both --reference and --hypothesis.`;
    throw new InputError(table.file, table.headerLine, reason);
  }
  return { reference, hypothesis };
}

/** The cells of a column that is to be scored. A hypothesis may be left out, as editors trim a line's end. */
export function sideTexts({ file, header }: Heading, rows: Rows, side: Side, column: number): string[] {
  const name = quoted(header[column]);
  const [lacking] = side === "reference" ? rows.lacking(column) : [];
  if (lacking !== undefined)
    throw new InputError(
      file,
      rows.lines[lacking],
      `this row has no ${name} cell. Complete or remove the row.`,
    );
  const [nested] = rows instanceof JsonRows ? rows.nested(column) : [];
  if (nested !== undefined)
    throw new InputError(file, rows.lines[nested], `${name} holds an array or an object. It must be text.`);
  return rows.column(column);
}

/** Empties the hypotheses that are another spelling of "nothing heard". */
export function clearNoResponses(hypotheses: string[], spellings: readonly string[] = []): void {
  if (spellings.length === 0) return;
  for (let i = 0; i < hypotheses.length; i++)
    if (spellings.includes(hypotheses[i].trim())) hypotheses[i] = "";
}

/** What `noResponse` adds to a signature. */
export const noResponseSignature = (spellings: readonly string[] = []): string =>
  spellings.length > 0 ? ` | no-response=${JSON.stringify([...new Set(spellings)].sort())}` : "";

export interface TrialBatch {
  references: string[];
  hypotheses: string[];
  /** If the table has a column of ids. */
  ids?: string[];
  lines: readonly number[];
  /** The cells of each column that was asked for. */
  columns: string[][];
}

export interface TrialOptions extends ReadOptions {
  noResponse?: readonly string[];
  /** More columns to read, each with the flag that named it, without dashes. */
  columns?: readonly { option: string; name: string }[];
}

/** A table's trials, batch by batch, for whoever does not write the table out again. */
export async function* readTrials(
  sources: readonly Source[],
  options: TrialOptions,
): AsyncGenerator<TrialBatch> {
  const table = await openInput(sources, options);
  const sides = await locateSides(table, options);
  const hasIds = options.id !== undefined || columnsNamed(table.header, USUAL_NAMES.id).length > 0;
  const id = hasIds ? await locate(table, "id", namesFor("id", options)) : undefined;
  const others: number[] = [];
  for (const { option, name } of options.columns ?? []) others.push(await locate(table, option, [name]));
  for await (const batch of table.batches) {
    const rows = parseBatch(table.file, table.header, batch);
    const hypotheses = sideTexts(table, rows, "hypothesis", sides.hypothesis);
    clearNoResponses(hypotheses, options.noResponse);
    yield {
      references: sideTexts(table, rows, "reference", sides.reference),
      hypotheses,
      ids: id === undefined ? undefined : rows.column(id).map((cell) => cell.trim()),
      lines: rows.lines,
      columns: others.map((column) => rows.column(column)),
    };
  }
}
