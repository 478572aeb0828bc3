// What the views say of meetings.
import { METRICS } from "../engine/metrics.js";
import type { Metric } from "../metrics/metric.js";
import type { Figures } from "../stats/figures.js";
import type { RankedTrial } from "../stats/spread.js";
import type { Lanes } from "../metrics/lanes.js";
import { percent } from "./figures-text.js";

/** The characters of the meetings that one list of trials draws. A long meeting has about 100,000. */
const MOST_DRAWN = 1_000_000;

/** Puts lanes in place of the segments of the first trials. */
export function withLanes(metric: Metric, trials: RankedTrial[]): (RankedTrial & { lanes?: Lanes })[] {
  let room = MOST_DRAWN;
  return trials.map(({ segments, ...trial }) => {
    if (!segments || !metric.lanes || room < 0) return trial;
    room -= trial.reference.length + trial.hypothesis.length;
    return { ...trial, lanes: metric.lanes(segments) };
  });
}

/** For each metric beside one that forgives a kind of error: how many of its errors are of that kind. */
export function forgivenSentences({ metrics }: Pick<Figures, "metrics">): string[] {
  return METRICS.flatMap(({ name, forgiving }) => {
    const [strict, lenient] = [name, forgiving?.name ?? ""].map((each) => metrics[each]?.value ?? NaN);
    if (!forgiving || !(strict > 0 && lenient >= 0)) return [];
    // The forgiving metric has rules of its own, and can now and then find more errors.
    const share = percent(Math.max(strict - lenient, 0) / strict);
    return `${forgiving.label} cause ${share} of the errors in ${name}: that is the part that ${forgiving.name} forgives.`;
  });
}
