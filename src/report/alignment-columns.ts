// Alignments as plain data, cut to a size that a page can show.
import type { Engine } from "../engine/engine.js";
import type { View } from "../metrics/definition.js";
import type { Step } from "../metrics/steps.js";
import { costlyRegions } from "./regions.js";
import { FORMATTING, originalCells, shownToken, wordGroups } from "./step-cells.js";

export interface AlignedColumn {
  /** Null is a gap. */
  said: string | null;
  heard: string | null;
  /** `formatting` is a difference that is not counted as an error. */
  type: Step["type"] | "formatting";
  /** Its class, its impact or its cost. */
  note?: string;
}

export interface Alignment {
  unit: "words" | "characters" | "phonemes";
  columns: AlignedColumn[];
  /** How many columns were left out before these, and after them. */
  omitted: [number, number];
  /** In the view of impacts, the error with the greatest impact. */
  worst?: AlignedColumn & Required<Pick<Step, "unpredictability" | "distance" | "impact">>;
}

/** The note on the column that is `worst`. */
export const WORST = "worst error";

/** Columns that stay before the first error, where an alignment is cut. */
const CONTEXT = 5;

function cut(unit: Alignment["unit"], all: AlignedColumn[], most: number, focus?: number): Alignment {
  focus ??= all.findIndex(({ type }) => type !== "hit");
  const from = focus < most ? 0 : Math.min(focus - CONTEXT, all.length - most);
  const columns = all.slice(from, from + most);
  return { unit, columns, omitted: [from, all.length - from - columns.length] };
}

const plainColumn = ({ type, reference, hypothesis }: Step): AlignedColumn => ({
  said: shownToken(reference),
  heard: shownToken(hypothesis),
  type,
});

function withClasses(steps: Step[], most: number): Alignment {
  const [said, heard] = [originalCells(steps, "reference"), originalCells(steps, "hypothesis")];
  const columns = steps.map(({ type, class: note }, i): AlignedColumn => ({
    said: said[i],
    heard: heard[i],
    type: FORMATTING.includes(note ?? "") ? "formatting" : type,
    // This class says only that no other fits.
    note: note === "word" ? undefined : note,
  }));
  return cut("words", columns, most);
}

function withPhonemes(steps: Step[], most: number): Alignment[] {
  const words = wordGroups(steps).map(({ reference, hypothesis, type, class: note }): AlignedColumn => ({
    said: reference,
    heard: hypothesis,
    type: note ? "formatting" : type,
    note,
  }));
  const phonemes = steps.map(({ type, reference, hypothesis }) => ({
    said: reference?.value ?? null,
    heard: hypothesis?.value ?? null,
    type,
  }));
  return [...(words.length > 0 ? [cut("words", words, most)] : []), cut("phonemes", phonemes, most)];
}

function withWorstError(steps: Step[], most: number): Alignment {
  const columns = steps.map(plainColumn);
  const greatest = steps.reduce((found, { impact = NaN }) => (impact > found ? impact : found), -1);
  const at = steps.findIndex(({ impact }) => impact === greatest);
  if (at < 0) return cut("words", columns, most);
  const { unpredictability = NaN, distance = NaN } = steps[at];
  columns[at].note = WORST;
  const worst = { ...columns[at], unpredictability, distance, impact: greatest };
  return { ...cut("words", columns, most, at), worst };
}

function withCosts(steps: Step[], most: number): Alignment {
  const [said, heard] = [originalCells(steps, "reference"), originalCells(steps, "hypothesis")];
  const columns = steps.map(({ type, costs }, i): AlignedColumn => ({
    said: said[i],
    heard: heard[i],
    type,
    note: costs && `costs ${(costs.reference + costs.hypothesis).toFixed(2)}`,
  }));
  return cut("words", columns, most, costlyRegions(steps)[0]?.at);
}

const VIEWS: Record<View, (steps: Step[], most: number) => Alignment[]> = {
  words: (steps, most) => [cut("words", steps.map(plainColumn), most)],
  characters: (steps, most) => [cut("characters", steps.map(plainColumn), most)],
  classes: (steps, most) => [withClasses(steps, most)],
  phonemes: withPhonemes,
  impacts: (steps, most) => [withWorstError(steps, most)],
  costs: (steps, most) => [withCosts(steps, most)],
};

/** Aligns trials as one of the engine's metrics does, or by words if it does not. Each has at most `most` columns. */
export function alignerFor(
  engine: Engine,
  name: string,
  most: number,
): (reference: string, hypothesis: string) => Alignment[] {
  const metric = engine.metrics.find(({ definition }) => definition.name === name);
  const view = VIEWS[metric?.definition.view ?? "words"];
  return (reference, hypothesis) => view(engine.align(reference, hypothesis, metric), most);
}
