// One trial, as `misheard align` shows it.
import type { Engine } from "../engine/engine.js";
import type { View } from "../metrics/definition.js";
import type { Step } from "../metrics/steps.js";
import { alignmentText } from "./alignment-text.js";
import { classesText } from "./classes-text.js";
import { costsText } from "./costs-text.js";
import { impactsText } from "./impacts-text.js";
import { phonemeAlignmentText } from "./phoneme-text.js";
import { doubtSentences } from "./summary-text.js";
import { type Terminal, printable } from "./terminal.js";

const VIEWS: Record<View, (steps: Step[], terminal: Terminal) => string> = {
  words: alignmentText,
  characters: alignmentText,
  classes: classesText,
  phonemes: phonemeAlignmentText,
  impacts: impactsText,
  costs: costsText,
};

function shown(value: number | string): string {
  if (typeof value === "string") return printable(value);
  return Number.isNaN(value) ? "none" : String(Number(value.toFixed(4)));
}

export function trialText(engine: Engine, reference: string, hypothesis: string, terminal: Terminal): string {
  const { aligner, columnNames } = engine;
  const scores = engine.score({ references: [reference], hypotheses: [hypothesis] });
  const doubts = aligner ? doubtSentences(aligner.metric, (name) => aligner.counts[name][0]) : [];
  const margin = Math.max(...columnNames.map((column) => column.length));
  return [
    VIEWS[aligner?.definition.view ?? "words"](engine.align(reference, hypothesis), terminal),
    ...doubts.map((doubt) => `${terminal.paint("yellow", doubt)}\n`),
    "\n",
    ...columnNames.map((column) => `${column.padEnd(margin)}  ${shown(scores[column][0])}\n`),
  ].join("");
}
