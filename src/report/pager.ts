// What the screen shows while a document is read error by error. It knows nothing of a real terminal.
import { wholeNumber } from "../base/wording.js";
import type { Block } from "./alignment/text.js";
import type { Terminal } from "./terminal.js";

const HELP = "n next, p previous, space page, f fold, q quit";

/** Where an error is: its block's first line, and the empty line after that block. */
interface Stop {
  first: number;
  under: number;
  x: number;
  width: number;
}

export class Pager {
  private lines: string[] = [];
  private stops: Stop[] = [];
  private top = 0;
  /** The index of the error that is marked, or -1 before the first step. */
  private current = -1;
  private folds = true;
  private terminal!: Terminal;
  /** The lines for the text. The screen's last is for the status. */
  private height = 1;

  constructor(private readonly blocksFor: (folds: boolean, terminal: Terminal) => Iterable<Block>) {}

  get fitsScreen(): boolean {
    return this.lines.length <= this.height;
  }

  /** Lays the text out for a screen of this size, and keeps the reader's place. */
  resize(terminal: Terminal, rows: number): void {
    this.terminal = terminal;
    this.height = Math.max(1, rows - 1);
    [this.lines, this.stops] = [[], []];
    for (const { lines, errors } of this.blocksFor(this.folds, terminal)) {
      const first = this.lines.length;
      for (const error of errors) this.stops.push({ first, under: first + lines.length, ...error });
      this.lines.push(...lines, "");
    }
    if (this.current >= 0) this.stepTo(this.current);
    else this.scrollTo(this.top);
  }

  /** `key` is a name that Node's readline gives, after `shift-` if that is held. */
  press(key: string): void {
    const { top, height, stops, current } = this;
    // After scrolling away from the marked error, a step starts from what is on the screen.
    const isSeen = current >= 0 && stops[current].under >= top && stops[current].under < top + height;
    const firstSeen = (): number => stops.findLastIndex(({ under }) => under < top) + 1;
    if (["n", "right", "tab"].includes(key)) this.stepTo(isSeen ? current + 1 : firstSeen());
    else if (["p", "shift-n", "left", "shift-tab"].includes(key))
      this.stepTo((isSeen ? current : firstSeen()) - 1);
    else if (["down", "j", "return"].includes(key)) this.scrollTo(top + 1);
    else if (["up", "k"].includes(key)) this.scrollTo(top - 1);
    else if (["space", "pagedown"].includes(key)) this.scrollTo(top + height);
    else if (["b", "pageup"].includes(key)) this.scrollTo(top - height);
    else if (["g", "home"].includes(key)) this.scrollTo(0);
    else if (["shift-g", "end"].includes(key)) this.scrollTo(Infinity);
    else if (key === "f") {
      this.folds = !this.folds;
      if (!isSeen && top > 0) this.current = Math.min(firstSeen(), stops.length - 1);
      this.resize(this.terminal, height + 1);
    }
  }

  /** Every line of the screen. */
  screen(): string[] {
    const { top, height, stops, current, terminal } = this;
    const stop = stops[current];
    const lines = Array.from({ length: height }, (_, row) =>
      top + row === stop?.under
        ? " ".repeat(stop.x) + terminal.paint("bold", "^".repeat(stop.width))
        : (this.lines[top + row] ?? ""),
    );
    const total = wholeNumber(stops.length);
    const place = stop ? `Error ${wholeNumber(current + 1)} of ${total}` : `Errors: ${total}`;
    return [...lines, terminal.paint("bold", `${place}. ${HELP}`.slice(0, terminal.width))];
  }

  private scrollTo(line: number): void {
    this.top = Math.max(0, Math.min(line, this.lines.length - this.height));
  }

  private stepTo(error: number): void {
    if (this.stops.length === 0) return this.scrollTo(this.top);
    this.current = Math.max(0, Math.min(error, this.stops.length - 1));
    const { first, under } = this.stops[this.current];
    const isSeen = first >= this.top && under < this.top + this.height;
    this.scrollTo(isSeen ? this.top : Math.max(first - (this.height >> 2), under + 1 - this.height));
  }
}
