// When each part of a recording's text was spoken.
import type { Timing } from "../tables/rows.js";
import type { Segment } from "./transcript.js";

/** In seconds. A script without spaces makes a cue look like a word, but it lasts longer. */
const LONGEST_WORD = 1;

/** `text` holds the segments' texts in order. Undefined if none of them has a time. */
export function timingOf(segments: Segment[], text: string): Timing | undefined {
  const timing: Timing = { offsets: [], periods: [], isByWord: false };
  let [offset, time, words, hasTimes] = [0, 0, 0, false];
  for (const segment of segments) {
    const whole = segment.text.trim();
    if (!whole) continue;
    offset = text.indexOf(whole, offset);
    let within = 0;
    for (const part of segment.words ?? [segment]) {
      const own = part.text.trim();
      const at = own ? whole.indexOf(own, within) : -1;
      if (at < 0) continue;
      // A word without times of its own is an instant, just after the word before it.
      const { start = Math.max(time, segment.start ?? 0), end = start } = part;
      timing.offsets.push(offset + at);
      timing.periods.push([start, (time = Math.max(start, end))]);
      within = at + own.length;
      hasTimes ||= part.start !== undefined;
      if (part.start !== undefined && !/\s/.test(own) && end - start <= LONGEST_WORD) words++;
    }
    offset += whole.length;
  }
  return hasTimes ? { ...timing, isByWord: words > timing.offsets.length / 2 } : undefined;
}

/** That of the part which holds this offset. */
export function periodAt({ offsets, periods }: Timing, offset: number): Timing["periods"][number] {
  let [low, high] = [0, offsets.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (offsets[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return periods[low];
}
