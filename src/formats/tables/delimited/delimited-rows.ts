import { InputError } from "../../../base/errors.js";
import { counted } from "../../../base/wording.js";
import { withRoom } from "../../../kernels/pairs.js";
import { type Block, afterLineEnd, countLineEnds, find } from "../../bytes/lines.js";
import { isFormula, mayStartFormula, usedWidth } from "../cells.js";
import type { Rows } from "../rows.js";
import { type Dialect, quoteProblem, readRecord } from "./records.js";

/**
 * A block of CSV or TSV. Most rows are plain: as wide as the header, with no quote and no formula. Of those only
 * the cells' places are noted, and the output reuses their text. All others go through `readRecord`.
 */
export class DelimitedRows implements Rows {
  readonly lines: number[] = [];
  readonly text: string;
  /** For each plain row, where each cell starts, and then one past the row's end. */
  private starts: Int32Array;
  /** The cells of each row that is not plain. */
  private readonly parsed: (string[] | undefined)[] = [];
  private readonly shortRows: [row: number, width: number][] = [];

  constructor(
    private readonly file: string,
    block: Block,
    readonly dialect: Dialect,
    private readonly width: number,
  ) {
    this.text = block.text;
    this.starts = new Int32Array(block.text.length >> 3);
    this.scan(block.line);
  }

  column(index: number): string[] {
    const { text, starts, parsed, width } = this;
    const cells = new Array<string>(parsed.length);
    for (let row = 0, at = index; row < cells.length; row++, at += width + 1)
      cells[row] = parsed[row]?.[index] ?? text.slice(starts[at], starts[at + 1] - 1);
    return cells;
  }

  cells(row: number): string[] {
    return this.parsed[row] ?? this.text.slice(this.start(row), this.end(row)).split(this.dialect.delimiter);
  }

  lacking(index: number): number[] {
    return this.shortRows.filter(([, width]) => width <= index).map(([row]) => row);
  }

  isPlain(row: number): boolean {
    return this.parsed[row] === undefined;
  }

  /** Where a plain row lies in `text`. */
  start(row: number): number {
    return this.starts[row * (this.width + 1)];
  }

  end(row: number): number {
    return this.starts[row * (this.width + 1) + this.width] - 1;
  }

  private scan(line: number): void {
    const { text, width, lines, parsed } = this;
    const { delimiter, isSpaced } = this.dialect;
    // The next of each is searched for only when it has been passed.
    let [feed, carriageReturn, quote, separator] = [-1, -1, -1, -1];
    for (let from = 0; from < text.length; line++) {
      if (feed < from) feed = find(text, "\n", from);
      if (carriageReturn < from) carriageReturn = find(text, "\r", from);
      if (quote < from) quote = find(text, '"', from);
      let end = Math.min(feed, carriageReturn);
      const first = lines.length * (width + 1);
      if (this.starts.length <= first + width) this.starts = withRoom(this.starts, first + width + 1);
      const { starts } = this;
      let isPlain = quote >= end && !isSpaced;
      let hasContent = false;
      let at = from;
      for (let cell = 0; cell < width && isPlain; cell++) {
        if (separator < at) separator = find(text, delimiter, at);
        const stop = Math.min(separator, end);
        if (stop > at) {
          const unit = text.charCodeAt(at);
          if (mayStartFormula(unit) && isFormula(text.slice(at, stop))) isPlain = false;
          hasContent ||= (unit > 0x20 && unit < 0x80) || text.slice(at, stop).trim() !== "";
        } else if (at > end) isPlain = false;
        starts[first + cell] = at;
        at = stop + 1;
      }
      if (isPlain && hasContent && at > end) {
        starts[first + width] = at;
        lines.push(line);
        parsed.push(undefined);
      } else {
        const lineEnd = end;
        end = this.readInFull(from, line);
        if (end > lineEnd) line += countLineEnds(text.slice(from, end));
      }
      from = end === feed ? end + 1 : afterLineEnd(text, end);
    }
  }

  private readInFull(from: number, line: number): number {
    const { file, width } = this;
    const cells: string[] = [];
    const end = readRecord(this.text, from, this.dialect, cells);
    if (end < 0) throw new InputError(file, line, quoteProblem(end));
    const used = usedWidth(cells);
    if (used === 0) return end;
    if (used > width) {
      const advice = `If a cell holds ${JSON.stringify(this.dialect.delimiter)}, put it in quotes; otherwise name every column`;
      throw new InputError(
        file,
        line,
        `this row has ${counted(used, "cell")}, but the header has ${width}. ${advice}.`,
      );
    }
    if (cells.length < width) this.shortRows.push([this.lines.length, cells.length]);
    while (cells.length < width) cells.push("");
    cells.length = width;
    this.lines.push(line);
    this.parsed.push(cells);
    return end;
  }
}
