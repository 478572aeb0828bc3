// For the tables that come with options, such as a lab's own spellings, and those that options write.
import Papa from "papaparse";
import { decodeText } from "./decode.js";

export interface NumberedRow {
  line: number;
  cells: string[];
}

/** Every row that is not empty, the header among them. `file` is the name for messages. */
export async function parseSmallTable(_file: string, bytes: Uint8Array): Promise<NumberedRow[]> {
  const rows = Papa.parse<string[]>(decodeText(bytes).trimEnd()).data.map((cells, i) => ({
    line: i + 1,
    cells,
  }));
  return rows.filter(({ cells }) => cells.some((cell) => cell !== ""));
}

export function formatCsv(rows: (string | number)[][]): string {
  return `${Papa.unparse(rows, { newline: "\n" })}\n`;
}
