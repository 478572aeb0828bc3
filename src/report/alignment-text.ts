import stringWidth from "string-width";
import type { Step } from "../metrics/steps.js";
import { shownToken } from "./step-cells.js";
import { type Terminal, printable } from "./terminal.js";

export interface TextColumn {
  /** One for each row. Null is a gap, which is drawn as stars. */
  cells: (string | null)[];
  colour?: Parameters<Terminal["paint"]>[0];
}

export const STEP_STYLES = {
  hit: { letter: "", colour: undefined },
  substitution: { letter: "S", colour: "yellow" },
  deletion: { letter: "D", colour: "red" },
  insertion: { letter: "I", colour: "green" },
} as const;

/** Stops a terminal from reversing neighbouring columns of right-to-left words. */
const holdInPlace = (cell: string): string =>
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/.test(cell) ? `${cell}\u200e` : cell;

/** Labelled rows whose columns line up, in as many blocks as the terminal's width needs. */
export function columnsText(labels: string[], columns: TextColumn[], { width, paint }: Terminal): string {
  const margin = Math.max(...labels.map((label) => label.length)) + 1;
  const blocks: string[][] = [];
  let used = Infinity;
  for (const { cells, colour } of columns) {
    const texts = cells.map((cell) => (cell === null ? null : printable(cell)));
    const size = Math.max(1, ...texts.map((text) => stringWidth(text ?? "")));
    if (used + 1 + size > width) {
      blocks.push(labels.map((label) => paint("dim", label) + " ".repeat(margin - label.length)));
      used = margin;
    }
    used += 1 + size;
    texts.forEach((cell, row) => {
      const text = holdInPlace(cell ?? "*".repeat(size));
      blocks[blocks.length - 1][row] +=
        ` ${colour ? paint(colour, text) : text}${" ".repeat(size - stringWidth(text))}`;
    });
  }
  return blocks.map((rows) => `${rows.map((row) => row.trimEnd()).join("\n")}\n`).join("\n");
}

/** The letters under the words tell the steps apart where there is no colour. */
export function alignmentText(steps: Step[], terminal: Terminal): string {
  const columns = steps.map(({ type, reference, hypothesis }) => ({
    cells: [shownToken(reference), shownToken(hypothesis), STEP_STYLES[type].letter],
    colour: STEP_STYLES[type].colour,
  }));
  return columnsText(["ref", "hyp", ""], columns, terminal);
}
