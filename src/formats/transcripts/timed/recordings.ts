// The recordings of a file that may hold several, and the text of each.
import { InputError } from "../../../base/errors.js";
import { counted, quoted, someOf } from "../../../base/wording.js";
import type { Batch } from "../../tables/rows.js";
import type { Segment } from "../transcript.js";

/** In the order in which the keys first appear. */
export function groupBy(
  segments: readonly Segment[],
  keyOf: (segment: Segment) => string,
): Map<string, Segment[]> {
  const groups = new Map<string, Segment[]>();
  for (const segment of segments) {
    const key = keyOf(segment);
    if (!groups.get(key)?.push(segment)) groups.set(key, [segment]);
  }
  return groups;
}

export const isTimed = ({ start, end }: Segment): boolean => start !== undefined && end !== undefined;

/** A recogniser's word may start a little before the one that it follows. That is no disorder, if they overlap. */
const follows = ({ start, end, middle }: Segment, before: Segment): boolean =>
  Number(start) >= Number(before.start) || (middle !== undefined && Number(end) > Number(before.start));

export function inTimeOrder(segments: readonly Segment[]): Segment[] {
  const isKept =
    !segments.every(isTimed) || segments.every((segment, i) => i === 0 || follows(segment, segments[i - 1]));
  return isKept ? [...segments] : [...segments].sort((a, b) => Number(a.start) - Number(b.start));
}

export const textOf = (segments: readonly Segment[]): string =>
  segments.flatMap(({ text, isIgnored }) => (!isIgnored && text.trim()) || []).join(" ");

/** A row for each recording, with its name; or one row, if there is only one. */
export function recordingBatch(file: string, segments: Segment[], pairing: "id" | "whole"): Batch {
  const recordings = [...groupBy(segments, ({ recording = "" }) => recording)];
  if (pairing === "id") {
    const rows = recordings.map(([name, own]) => [name, textOf(inTimeOrder(own))]);
    return { kind: "cells", rows, lines: recordings.map(([, [first]], i) => first.line ?? i + 1) };
  }
  if (recordings.length < 2) return { kind: "cells", rows: [[textOf(inTimeOrder(segments))]], lines: [1] };
  const names = someOf(
    recordings.map(([name]) => quoted(name)),
    3,
  );
  throw new InputError(
    file,
    undefined,
    `this holds ${counted(recordings.length, "recording")} (${names}), where one is expected. Give the other side with these ids, or as a folder with a file for each.`,
  );
}
