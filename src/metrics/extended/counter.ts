// Turns routes into counts.
import type { Pairs } from "../../kernels/pairs.js";
import { DELETION, HIT, INSERTION, SUBSTITUTION } from "../../kernels/shared/path.js";
import { JOINED_HYPOTHESIS, JOINED_REFERENCE, RECASED, type Routes } from "../../kernels/weighted-align.js";
import type { Counts } from "../metric.js";
import type { Classifier } from "./classes.js";
import { CLASSES, FAMILIES, SHOWN_FAMILIES, classCount, familyEdits, familySums } from "./counts.js";
import { HAS_CAPITAL, IS_NUMBER, IS_PUNCTUATION, MARK_SHIFT } from "./term-table.js";

const [PUNCTUATION, CAPITALISATION, NUMBER] = FAMILIES.keys();
const COMPOUND_CLASS = CLASSES.indexOf("compound");
const CAPITALISATION_CLASS = CLASSES.indexOf("capitalisation");

export class Counter {
  private readonly all: Float64Array[];
  private readonly classes: Float64Array[];
  private readonly sums: Float64Array[][];
  private readonly edits: Float64Array[][];

  constructor(readonly counts: Counts) {
    const named = (names: string[]): Float64Array[] => names.map((name) => counts[name]);
    this.all = Object.values(counts);
    this.classes = named(CLASSES.map(classCount));
    this.sums = FAMILIES.map((family) => named(familySums(family)));
    this.edits = FAMILIES.map((family) => named(familyEdits(family)));
  }

  clear(size: number): void {
    for (const values of this.all) values.fill(0, 0, size);
  }

  /** Adds to the counts of families and classes, and writes four counts of words a trial to `words`. */
  count(ids: Pairs, routes: Routes, traits: Int32Array, classifier: Classifier, words: Int32Array): void {
    const { size, symbols, bounds } = ids;
    const { steps, starts } = routes;
    const { classes } = this;
    words.fill(0, 0, 4 * size);
    for (let t = 0; t < size; t++) {
      let i = bounds[2 * t];
      let j = bounds[2 * t + 1];
      for (let at = starts[t], end = bounds[2 * t + 2]; at < end; at++) {
        let step = steps[at];
        if (step === JOINED_HYPOTHESIS) {
          const other = traits[symbols[j++]];
          if (steps[at - 1] === JOINED_REFERENCE) classes[COMPOUND_CLASS][t]++;
          if (other & IS_PUNCTUATION) this.addMark(t, other, INSERTION);
          continue;
        }
        const own = traits[symbols[step === INSERTION ? j : i]];
        if (step === SUBSTITUTION) classes[classifier.classify(symbols[i], symbols[j])][t]++;
        else if (step === RECASED) this.addRecased(t, own, traits[symbols[j]]);
        else if (step === HIT && own & HAS_CAPITAL) this.add(t, CAPITALISATION, HIT);
        if (step !== INSERTION) i++;
        if (step !== DELETION && step !== JOINED_REFERENCE) j++;
        // A mark within a link has no partner.
        if (step > INSERTION) step = own & IS_PUNCTUATION ? DELETION : HIT;
        if (own & IS_NUMBER) this.add(t, NUMBER, step);
        if (own & IS_PUNCTUATION) this.addMark(t, own, step);
        else words[4 * t + step]++;
      }
    }
  }

  private addMark(t: number, traits: number, edit: number): void {
    this.add(t, PUNCTUATION, edit);
    if (traits >> MARK_SHIFT) this.add(t, SHOWN_FAMILIES + (traits >> MARK_SHIFT) - 1, edit);
  }

  private addRecased(t: number, reference: number, hypothesis: number): void {
    this.classes[CAPITALISATION_CLASS][t]++;
    const edit = !(hypothesis & HAS_CAPITAL) ? DELETION : reference & HAS_CAPITAL ? SUBSTITUTION : INSERTION;
    this.add(t, CAPITALISATION, edit);
  }

  private add(t: number, family: number, edit: number): void {
    const sums = this.sums[family];
    if (edit === HIT) sums[2][t] += 2;
    else sums[0][t]++;
    if (edit !== INSERTION) sums[1][t]++;
    sums[3][t] += edit === HIT || edit === SUBSTITUTION ? 2 : 1;
    if (family < SHOWN_FAMILIES) this.edits[family][edit][t]++;
  }
}
