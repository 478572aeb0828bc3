// The files that `per` and `pwld` read, and those that `--confusions` and `--features` write.
import type { OptionValues } from "commander";
import { OptionError } from "../errors.js";
import { lexiconRows, parseCostMatrix, parseFeatureTable, parseLexicon } from "../io/phonetic-tables.js";
import { formatCsv } from "../io/small-tables.js";
import type { PhoneticOptions } from "../metrics/phonetic/index.js";
import { phonologyOf } from "../metrics/phonetic/transcribers.js";
import type { PhonemeCosts } from "../phonetics/costs.js";
import { confusionMatrix, featureChanges, phonemesIn } from "../report/phoneme-tables.js";
import type { Summary } from "../stats/summary.js";
import { readSmallTable, readText, writeWhole } from "./files.js";

type Row = (string | number)[];

async function readLexicon(path: string): Promise<Map<string, string>> {
  const isTable = /\.(csv|xlsx)$/i.test(path);
  return parseLexicon(path, isTable ? await readSmallTable(path) : lexiconRows(await readText(path)));
}

async function readCosts(value: string): Promise<PhonemeCosts> {
  if (!/^-?\d[-\d.,/ ]*$/.test(value)) return parseCostMatrix(value, await readSmallTable(value));
  const costs = value.split(/[,/]/).map(Number);
  if (costs.length !== 3)
    throw new OptionError("--phoneme-costs takes a file, or substitution/insertion/deletion, such as 10/7/7");
  return { substitution: costs[0], insertion: costs[1], deletion: costs[2] };
}

export async function readTables({
  lexicon,
  phonemeCosts,
  featureTable,
}: OptionValues): Promise<PhoneticOptions> {
  return {
    lexicon: lexicon === undefined ? undefined : await readLexicon(lexicon),
    phonemeCosts: phonemeCosts === undefined ? undefined : await readCosts(phonemeCosts),
    featureTable:
      featureTable === undefined
        ? undefined
        : parseFeatureTable(featureTable, await readSmallTable(featureTable)),
  };
}

/** The rows of the corpus and then, where there are groups, of each, behind columns that say whose they are. */
function writeByGroup(
  path: string,
  summary: Summary,
  heading: Row,
  rowsOf: (group?: string[]) => Row[],
): Promise<void> {
  const { by = [] } = summary.options;
  const labelled = (labels: string[], rows: Row[]): Row[] =>
    by.length > 0 ? rows.map((row) => [...labels, ...row]) : rows;
  return writeWhole(
    path,
    formatCsv([
      ...labelled(["scope", ...by], [heading]),
      ...labelled(["corpus", ...by.map(() => "")], rowsOf()),
      ...summary.groups.flatMap((group) => labelled(["group", ...group], rowsOf(group))),
    ]),
  );
}

export function writeConfusions(path: string, summary: Summary, metric: string): Promise<void> {
  const tally = `${metric}_confusions`;
  const phonemes = phonemesIn(summary.tally(tally), phonologyOf(summary.engine.settings, metric).listed);
  return writeByGroup(path, summary, ["reference", ...phonemes, "deletion"], (group) =>
    confusionMatrix(summary.tally(tally, group), phonemes).map((row, i) => [
      phonemes[i] ?? "insertion",
      ...row,
    ]),
  );
}

export function writeFeatures(
  path: string,
  summary: Summary,
  metric: string,
  baseline?: string[],
): Promise<void> {
  const { features } = phonologyOf(summary.engine.settings, metric);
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
  return writeByGroup(path, summary, heading, (group) =>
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
