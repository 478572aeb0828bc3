// The summary file: figures for people to read, and the state that they follow from.
import type { AgreementSums } from "./agreement.js";
import { type Figures, figuresOf } from "./figures.js";
import type { InputRecord } from "./inputs.js";
import { sortByLabels } from "./labels.js";
import type { Layout } from "./layout.js";
import type { TallyTotals } from "./tallies.js";
import type { Totals } from "./totals.js";

export const FORMAT = 1;
/** Distinct errors stored for each metric. */
const STORED_ERRORS = 50_000;

export interface StoredErrors {
  shortfall: number;
  entries: [reference: string | null, hypothesis: string | null, count: number][];
}

export interface State {
  layout: Layout;
  strata: [labels: string[], sums: number[]][];
  errors: Record<string, StoredErrors>;
  agreement: AgreementSums | null;
}

export interface StoredSummary extends Figures {
  format: typeof FORMAT;
  /** Why the figures may not be what was wanted. Only a run on files looks for any. */
  warnings?: string[];
  /** What was scored, if it came from files. A merged summary has those of all its shards. */
  inputs?: InputRecord[];
  /** What merging needs. */
  state: State;
}

function storedErrors(tally: TallyTotals): StoredErrors {
  const cutOff = tally.cutOff(STORED_ERRORS);
  return {
    shortfall: tally.shortfall + cutOff,
    entries: tally.sorted(cutOff).map((entry) => [entry.reference, entry.hypothesis, entry.count]),
  };
}

export function store(totals: Totals): StoredSummary {
  const { layout, strata, errors, agreement, warnings, inputs } = totals;
  const order = sortByLabels(strata.labels.keys(), (s) => strata.labels[s]);
  const state: State = {
    layout,
    strata: order.map((s) => [strata.labels[s], Array.from(strata.row(s))]),
    errors: Object.fromEntries([...errors].map(([name, tally]) => [name, storedErrors(tally)])),
    agreement: layout.human === null ? null : agreement,
  };
  return {
    format: FORMAT,
    ...figuresOf(totals),
    ...(warnings && { warnings: [...warnings] }),
    ...(inputs && { inputs }),
    state,
  };
}
