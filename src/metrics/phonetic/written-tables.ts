// The tables that `--confusions` and `--features` write.
import { OptionError } from "../../base/errors.js";
import type { Features } from "../../phonetics/features.js";
import type { Gathered, PlannedTable } from "../definition.js";
import type { Settings } from "../settings.js";
import { confusionMatrix, featureChanges, phonemesIn } from "./confusions.js";
import { type PhoneticOptions, phonologyOf } from "./transcribers.js";

type Row = (string | number)[];

/** The rows of the corpus and then, where there are groups, of each, behind columns that say whose they are. */
function byGroup(
  by: string[],
  { groups }: Gathered,
  heading: Row,
  rowsOf: (group?: string[]) => Row[],
): Row[] {
  const labelled = (labels: string[], rows: Row[]): Row[] =>
    by.length > 0 ? rows.map((row) => [...labels, ...row]) : rows;
  return [
    ...labelled(["scope", ...by], [heading]),
    ...labelled(["corpus", ...by.map(() => "")], rowsOf()),
    ...groups.flatMap((group) => labelled(["group", ...group], rowsOf(group))),
  ];
}

// Each table is made from its own paper's alignment, if that metric was chosen.

export function planConfusions(settings: Settings<PhoneticOptions>, by: string[]): PlannedTable {
  const metric = settings.options.metrics?.includes("per") ? "per" : "pwld";
  const tally = `${metric}_confusions`;
  return {
    tally,
    rows(gathered) {
      const phonemes = phonemesIn(gathered.tally(tally), phonologyOf(settings, metric).listed);
      return byGroup(by, gathered, ["reference", ...phonemes, "deletion"], (group) =>
        confusionMatrix(gathered.tally(tally, group), phonemes).map((row, i) => [
          phonemes[i] ?? "insertion",
          ...row,
        ]),
      );
    },
  };
}

export function planFeatures(
  settings: Settings<PhoneticOptions>,
  by: string[],
  named: unknown,
): PlannedTable {
  const metric = settings.options.metrics?.includes("pwld") ? "pwld" : "per";
  const { features } = phonologyOf(settings, metric);
  if (features.size === 0) throw new OptionError("--features needs --feature-table for this language");
  return {
    tally: `${metric}_confusions`,
    rows(gathered, complain) {
      const baseline = gathered.groups.find((group) => group.join() === named);
      if (named !== undefined && !baseline) {
        const examples = gathered.groups.slice(0, 10).map((group) => `"${group.join()}"`);
        complain(
          `--baseline: no group is "${named}", so none was used. The groups include ${examples.join(", ")}`,
        );
      }
      return featureRows(gathered, by, metric, features, baseline);
    },
  };
}

function featureRows(
  summary: Gathered,
  by: string[],
  metric: string,
  features: Features,
  baseline?: string[],
): Row[] {
  const quotient = (a: number, b: number): number | string => (b === 0 ? "" : a / b);
  const figures = (group?: string[]): { labels: Row; trials: number; counts: number[] }[] =>
    featureChanges(summary.tally(`${metric}_confusions`, group), features).map((change) => ({
      labels: [change.class, change.feature],
      trials: summary.counts(metric, group).trials,
      counts: [change.gained, change.lost],
    }));
  const base = baseline && figures(baseline);
  const endings = ["", "_per_trial", ...(base ? ["_difference", "_ratio"] : [])];
  const heading = [
    "class",
    "feature",
    "trials",
    ...endings.flatMap((ending) => [`gained${ending}`, `lost${ending}`]),
  ];
  return byGroup(by, summary, heading, (group) =>
    figures(group).map(({ labels, trials, counts }, i) => {
      const row = [...labels, trials, ...counts, ...counts.map((count) => quotient(count, trials))];
      if (!base) return row;
      // Both are brought over one denominator, so that there is one rounding.
      const pairs = counts.map((count, k) => [count * base[i].trials, base[i].counts[k] * trials]);
      return [
        ...row,
        ...pairs.map(([own, usual]) => quotient(own - usual, trials * base[i].trials)),
        ...pairs.map(([own, usual]) => quotient(own, usual)),
      ];
    }),
  );
}
