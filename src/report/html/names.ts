import type { MetricName } from "../../metrics/table.js";
import type { Interval } from "../../stats/interval.js";
import type { MetricLayout } from "../../stats/layout.js";
import { bareValue, metricValue } from "../figures-text.js";

/** Each metric's title, and a line on it for a reader who does not know the field's terms. */
const NAMES: Record<MetricName, [title: string, about: string]> = {
  levenshtein: ["Levenshtein distance", "The characters that must be changed, removed or added."],
  jaro_distance: ["Jaro distance", "From 0, the same, to 1, no characters in common."],
  tsr: ["Token sort ratio", "Likeness of spelling from 0 to 100, in any word order."],
  pwc: ["Percent words correct", "The words said that were reported, in any order."],
  wer: ["Word error rate", "Words changed, missed or added, per word said."],
  cer: ["Character error rate", "Characters changed, missed or added, per character said."],
  extended_wer: ["Extended WER", "Word error rate that forgives compounds and formatting."],
  per: ["Phoneme error rate", "Sounds changed, missed or added, per sound said."],
  pwld: ["Phoneme distance", "Edits to the sounds, where similar sounds cost less."],
  ace: ["Caption error (ACE)", "How much the worst error hinders a caption’s reader."],
};

export const titleOf = (metric: string): string => NAMES[metric as MetricName]?.[0] ?? metric;
export const aboutOf = (metric: string): string => NAMES[metric as MetricName][1];

/** One trial's value, without the decimals that say nothing. */
export function trialValue({ unit }: Pick<MetricLayout, "unit">, value: number): string {
  if (Number.isNaN(value)) return "none";
  return unit === "rate" ? `${+(100 * value).toFixed(1)}%` : `${+value.toFixed(value < 10 ? 3 : 1)}`;
}

export const rangeText = (metric: MetricLayout, interval: Interval | null): string =>
  interval ? `${bareValue(metric, interval[0])} to ${metricValue(metric, interval[1])}` : "none";
