// An alignment as plain data. Every metric's view makes one, and the terminal and the page both draw it.
import type { Step } from "../../metrics/steps.js";

export interface Pairing {
  /** Null is a gap. */
  said: string | null;
  heard: string | null;
  type: Step["type"];
}

/** A pair of phonemes, with the words that start at it. */
export interface Sound extends Pairing {
  saidWord?: string;
  heardWord?: string;
}

export interface AlignedColumn extends Pairing {
  /** A difference that the metric does not count as an error. */
  isFree?: true;
  /** What the metric calls this outcome, in place of the name of `type`. */
  verdict?: string;
  /** Its class, rule, impact or cost. */
  note?: string;
  isWorst?: true;
  /** The phonemes of these words, which are then drawn in step with them. */
  sounds?: Sound[];
}

/** What the errors weigh, with the worst first. */
export interface Ranking {
  header: string[];
  rows: string[][];
  /** For each column, `l` for text or `r` for numbers. */
  sides: string;
}

export interface Alignment {
  unit: "words" | "characters" | "phonemes";
  columns: AlignedColumn[];
  ranking?: Ranking;
  /** What the columns alone do not tell. */
  remark?: string;
  /** The metric charged for something that no column shows. */
  hasOtherErrors?: true;
}

export const isError = ({ type, isFree }: AlignedColumn): boolean => type !== "hit" && !isFree;

/** A word of a column's sounds, and how many of them it stands over. Null is no word. */
export type WordSpan = [word: string | null, sounds: number];

export function wordSpans(sounds: Sound[], side: "saidWord" | "heardWord"): WordSpan[] {
  const spans: WordSpan[] = [];
  for (const { [side]: word } of sounds) {
    if (word !== undefined || spans.length === 0) spans.push([word ?? null, 0]);
    spans[spans.length - 1][1]++;
  }
  // A gap before the first word is only a place where the other side has more sounds.
  if (spans.length > 1 && spans[0][0] === null) spans[0][0] = "";
  return spans;
}
