/** A JSON value other than a string, as it was written, so that a big integer keeps its digits. */
export interface RawJson {
  json: string;
}

/** Cells are text. The other kinds only carry a value unchanged from a workbook or JSON to the output. */
export type Cell = string | number | boolean | Date | RawJson;

export function cellText(cell: Cell): string {
  if (typeof cell === "string") return cell;
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  // A workbook keeps a time of day as a time on its day zero.
  if (cell instanceof Date) return cell.toISOString().replace(/^1899-12-30T|(T00:00:00)?\.000Z$|Z$/g, "");
  return cell.json === "null" ? "" : cell.json;
}

export const isBlank = (cell: Cell): boolean => typeof cell === "string" && cell.trim() === "";

/** The number of cells up to the last that is not blank. */
export const usedWidth = (cells: readonly Cell[]): number =>
  cells.findLastIndex((cell) => !isBlank(cell)) + 1;

// A spreadsheet drops the quotes around a cell of TSV before it looks for a formula.
const FORMULA = /^[ \t\r\n"]*[=+\-@]/;
const PLAIN_LABEL = /^ *(?:[-+=@ ]*|-Inf|[-+][.,]?\d(?:[eE][-+]\d|[\p{L}\d .,_%°]|\/\p{L})*)$/u;

/** Whether a spreadsheet would run this text. A signed number, with or without a unit, is no formula. */
export const isFormula = (text: string): boolean =>
  mayStartFormula(text.charCodeAt(0)) && FORMULA.test(text) && !PLAIN_LABEL.test(text);

/** A quick test that rules out most cells by their first unit. */
const mayStartFormula = (unit: number): boolean =>
  unit <= 0x40 && (unit < 0x2e || unit === 0x3d || unit === 0x40);

/** Writes cells as CSV or TSV, and counts those that it keeps a spreadsheet from running. */
export class CellWriter {
  guarded = 0;
  hasQuoted = false;
  private readonly needsQuotes: RegExp;

  constructor(
    readonly delimiter: string,
    private readonly guardsFormulas: boolean,
    /** In TSV: whether a reader will drop the quotes around any cell. */
    isQuoted = false,
  ) {
    const inTsv = isQuoted ? /^"|[\t\r\n]/ : /[\t\r\n]/;
    this.needsQuotes = delimiter === "\t" ? inTsv : new RegExp(`[${delimiter}"\r\n]`);
  }

  cell(cell: Cell): string {
    let text = cellText(cell);
    if (typeof cell === "number") return text;
    if (this.guardsFormulas && isFormula(text)) {
      text = `'${text}`;
      this.guarded++;
    }
    if (!this.needsQuotes.test(text)) return text;
    this.hasQuoted = true;
    return `"${text.replaceAll('"', '""')}"`;
  }

  /** Without a line end. */
  row(cells: readonly Cell[]): string {
    let text = "";
    for (let i = 0; i < cells.length; i++)
      text += i === 0 ? this.cell(cells[i]) : this.delimiter + this.cell(cells[i]);
    return text;
  }
}
