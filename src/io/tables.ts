import Papa from "papaparse";
import { InputError } from "./errors.js";

export const FORMATS = ["csv", "tsv", "jsonl"] as const;
export type Format = (typeof FORMATS)[number];

export interface Rows {
  header: string[];
  rows: unknown[][];
}

function parseJsonLines(file: string, text: string, firstLine: number, header: string[]): unknown[][] {
  return text.split("\n").flatMap((line, i) => {
    if (line.trim() === "") return [];
    let record: Record<string, unknown>;
    try {
      record = JSON.parse(line);
    } catch (error) {
      throw new InputError(file, firstLine + i, `this is not JSON (${(error as Error).message})`);
    }
    header.push(...Object.keys(record).filter((key) => !header.includes(key)));
    return [header.map((key) => record[key])];
  });
}

/** Reads a table in batches of whole rows. */
export async function* readTable(
  file: string,
  format: Format,
  pieces: AsyncIterable<string>,
): AsyncGenerator<Rows> {
  const header: string[] = [];
  const parser = new Papa.Parser(format === "tsv" ? { delimiter: "\t", fastMode: true } : { delimiter: "," });
  let pending = "";
  let line = 1;
  const take = (isLast: boolean): Rows => {
    let end = isLast ? pending.length : pending.lastIndexOf("\n") + 1;
    let rows: unknown[][];
    if (format === "jsonl") rows = parseJsonLines(file, pending.slice(0, end), line, header);
    else {
      const parsed = parser.parse(pending, 0, !isLast) as Papa.ParseResult<string[]>;
      end = isLast ? end : parsed.meta.cursor;
      rows = parsed.data.filter((row) => row.length > 1 || row[0] !== "");
      if (header.length === 0) header.push(...((rows.shift() ?? []) as string[]));
    }
    line += pending.slice(0, end).split("\n").length - 1;
    pending = pending.slice(end);
    return { header, rows };
  };
  for await (const piece of pieces) {
    pending += piece;
    const batch = take(false);
    if (header.length > 0) yield batch;
  }
  yield take(true);
}

export function formatRows(format: Format, header: string[], rows: unknown[][]): string {
  const cell = (value: unknown): unknown => (Number.isNaN(value) ? "" : value);
  const line = {
    csv: (row: unknown[]): string => Papa.unparse([row.map(cell)]),
    tsv: (row: unknown[]): string => row.map(cell).join("\t"),
    jsonl: (row: unknown[]): string =>
      JSON.stringify(Object.fromEntries(header.map((name, i) => [name, row[i]]))),
  }[format];
  return rows.map((row) => `${line(row)}\n`).join("");
}
