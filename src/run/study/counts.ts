// What became of a study's rows. None is left out uncounted.
import type { Batch } from "../../formats/tables/rows.js";
import { keyOf } from "../../stats/labels.js";

/** A message names so many values. One more is kept, to know that there are others. */
export const SHOWN_VALUES = 8;

export interface StudyCounts {
  /** The rows that `--where` left out. */
  filtered: number;
  /** The filters whose text some cell had, and for the others some of the cells that there were. */
  met: Set<number>;
  seen: Map<number, string[]>;
  /** The rows that were left out because the key lacks their id, and some of those ids. */
  unknown: number;
  unknownIds: string[];
  /** The rows of the key that have a response. */
  usedIds: Set<number>;
  /** The empty cells of a wide table that became trials. */
  blank: number;
  /** The files and sheets of a stack that gave a trial, by `keyOf` their labels, and whether any has a response. */
  parts: Map<string, boolean>;
}

export const noStudyCounts = (): StudyCounts => ({
  filtered: 0,
  met: new Set(),
  seen: new Map(),
  unknown: 0,
  unknownIds: [],
  usedIds: new Set(),
  blank: 0,
  parts: new Map(),
});

export function countPart({ parts }: StudyCounts, { origin }: Batch, trials: number, isHeard: boolean): void {
  if (origin && trials > 0) parts.set(keyOf(origin.labels), isHeard);
}

const someOfBoth = (first: string[], second: string[]): string[] =>
  [...new Set([...first, ...second])].slice(0, SHOWN_VALUES + 1);

export function addStudyCounts(total: StudyCounts, part: StudyCounts): void {
  total.filtered += part.filtered;
  total.unknown += part.unknown;
  total.blank += part.blank;
  total.unknownIds = someOfBoth(total.unknownIds, part.unknownIds);
  for (const filter of part.met) total.met.add(filter);
  for (const [filter, cells] of part.seen)
    total.seen.set(filter, someOfBoth(total.seen.get(filter) ?? [], cells));
  for (const [name, isHeard] of part.parts) total.parts.set(name, isHeard || total.parts.get(name) === true);
  for (const row of part.usedIds) total.usedIds.add(row);
}
