// YouTube's automatic captions scroll: a cue starts with the last line of the one before, and between two cues
// stands one of 10 ms that only repeats that line. The same is true once they have been converted to SubRip.
import type { ParsedCue } from "./cue.js";

const BLINK_SECONDS = 0.0105;

const linesOf = ({ runs }: ParsedCue): string[] =>
  runs
    .map(({ text }) => text)
    .join("")
    .split("\n");

const squeezed = (line: string): string => line.trim().replace(/\s+/g, " ");

function withoutFirstLine(cue: ParsedCue): ParsedCue {
  const at = cue.runs.findIndex(({ text }) => text.includes("\n"));
  if (at < 0) return { ...cue, runs: [] };
  const { voice, text } = cue.runs[at];
  return { ...cue, runs: [{ voice, text: text.slice(text.indexOf("\n")) }, ...cue.runs.slice(at + 1)] };
}

/** `cues` are in the order of the file. Those of any other file come back as they are, repeats and all. */
export function withoutScrolling(cues: ParsedCue[]): ParsedCue[] {
  let lastSaid: string | undefined;
  let hasBlink = false;
  const carriesOver = cues.map((cue) => {
    const lines = linesOf(cue).map(squeezed);
    const isBlink = Math.abs(cue.end - cue.start) < BLINK_SECONDS;
    const isRepeat = lines[0] === lastSaid && (isBlink || lines.length > 1);
    hasBlink ||= isRepeat && isBlink;
    lastSaid = lines.findLast(Boolean) ?? lastSaid;
    return isRepeat;
  });
  if (!hasBlink && !cues.some(({ timesWords }) => timesWords)) return cues;
  return cues.map((cue, i) => (carriesOver[i] ? withoutFirstLine(cue) : cue));
}
