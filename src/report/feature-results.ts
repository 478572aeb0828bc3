// Features gained and lost in each condition, as in figures 3 and 4 of Fontan et al. (2016).
import { featureChanges } from "../metrics/phonetic/confusions.js";
import type { Summary } from "../stats/summary.js";
import { type Axis, axesOf } from "./group-axis.js";

export interface FeatureResults {
  metric: string;
  /** The column whose values are the conditions, which pool the groups of any others. Null is the corpus alone. */
  conditions: { name: string; axis: Axis } | null;
  /** For each condition. */
  trials: number[];
  features: { class: string; feature: string; gained: number[]; lost: number[] }[];
}

/** Each group takes a pass over the whole tally. */
const MOST_GROUPS = 300;
const MOST_CONDITIONS = 40;

function conditionsOf({ options: { by = [] }, groups }: Summary): FeatureResults["conditions"] {
  if (groups.length > MOST_GROUPS) return null;
  const usable = axesOf(by, groups).filter(
    ({ levels }) => levels.length > 1 && levels.length <= MOST_CONDITIONS,
  );
  // Without a quantity, the column with fewest values is likelier to hold conditions than listeners.
  const axis = usable[0]?.isNumeric ? usable[0] : usable.at(-1);
  return axis ? { name: by[axis.column], axis } : null;
}

export function featureResults(summary: Summary): FeatureResults | null {
  const { definition, metric } =
    summary.engine.metrics.find(({ metric }) => metric.confusions?.features?.size) ?? {};
  if (!definition || !metric?.confusions?.features) return null;
  const { tally, features } = metric.confusions;
  const conditions = conditionsOf(summary);
  const { groups } = summary;
  const pools = conditions?.axis.levels.map(({ label }) =>
    groups.filter((cells) => cells[conditions.axis.column] === label),
  ) ?? [[undefined]];
  const changes = pools.map((pool) =>
    featureChanges(
      pool.flatMap((group) => summary.tally(tally, group)),
      features,
    ),
  );
  return {
    metric: definition.name,
    conditions,
    trials: pools.map((pool) =>
      pool.map((group) => summary.counts(definition.name, group).trials).reduce((a, b) => a + b),
    ),
    features: changes[0].map((change, f) => ({
      ...change,
      gained: changes.map((each) => each[f].gained),
      lost: changes.map((each) => each[f].lost),
    })),
  };
}
