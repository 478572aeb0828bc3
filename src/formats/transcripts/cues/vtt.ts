// The blocks of a WebVTT file, by the W3C's "WebVTT parser algorithm". A test holds it equal to Chromium's.
// Where that drops a cue in silence for a fault in its times, this reads the cue or refuses the file.
import { type Doubt, type ParsedCue, WORD_TIME, badTimes, looksLikeTimes, timesIn } from "./cue.js";
import { highlightIn } from "./highlights.js";
import { runsOf } from "./vtt-text.js";

const ARROW = "-->";
const TIME = String.raw`(?:\d+:)?[0-5]\d:[0-5]\d\.\d{3}`;
const VALID_TIMES = new RegExp(String.raw`^[ \t\f]*${TIME}[ \t\f]*-->[ \t\f]*${TIME}(?!\d)`);
const NOT_SPEECH = /^\s*(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)/;
const SIGNATURE = /^\ufeff?WEBVTT(?:[ \t]|$)/;
const EXAMPLE = "00:00:01.000 --> 00:00:02.500";

interface Block {
  /** The index of its first line. */
  at: number;
  lines: string[];
}

const endsBlock = (line: string): boolean => line === "" || line.includes(ARROW) || SIGNATURE.test(line);

/**
 * An empty line ends a block. So does a line with an arrow, unless it is the block's first, or follows a name,
 * and the start of another file.
 */
function* blocksOf(lines: string[]): Generator<Block> {
  for (let at = 0, end: number; at < lines.length; at = end) {
    end = at + 1;
    if (lines[at] === "") continue;
    if (!lines[at].includes(ARROW) && lines[end]?.includes(ARROW)) end++;
    while (end < lines.length && !endsBlock(lines[end])) end++;
    yield { at, lines: lines.slice(at, end) };
  }
}

/** In the order in which they are shown. */
export const inTimeOrder = (cues: ParsedCue[]): ParsedCue[] =>
  cues.toSorted((a, b) => a.start - b.start || b.end - a.end);

/** In the order of the file. */
export function vttCues(file: string, fileLines: string[], doubt: Doubt): ParsedCue[] {
  const cues: ParsedCue[] = [];
  let name = "";
  // The segments of a stream each hold all cues that overlap them (RFC 8216, 3.5), so joined they repeat some.
  const firstSegmentOf = new Map<string, number>();
  let segment = 0;
  for (const { at, lines } of blocksOf(fileLines)) {
    if (cues.length > 0 && SIGNATURE.test(lines[0])) {
      segment++;
      doubt(at + 1, "starts another WebVTT file; the cues of all were put in the order of their times");
    }
    const timesAt = lines.findIndex((line) => line.includes(ARROW));
    const times = timesAt < 0 ? undefined : timesIn(lines[timesAt]);
    if (!times && NOT_SPEECH.test(lines[0])) continue;
    const damaged = lines.findIndex((line, i) => !(times && i <= timesAt) && looksLikeTimes(line));
    if (damaged >= 0) throw badTimes(file, at + damaged + 1, EXAMPLE);
    if (!times) {
      if (lines.join("").trim() !== "")
        doubt(at + 1, "has text without times, which was left out", "warning");
      continue;
    }
    const line = at + timesAt + 1;
    if (!VALID_TIMES.test(lines[timesAt]))
      doubt(line, "has times that a browser would not accept; the cue was read all the same");
    if (timesAt > 0) name = lines[0].trim();
    const payload = lines.slice(timesAt + 1);
    // Where the empty line before it is missing or holds a space, the next cue's number would be a word of this one.
    const isNextNumber = /^\d+$/.test(name) && payload.at(-1)?.trim() === String(Number(name) + 1);
    name =
      isNextNumber && fileLines[at + lines.length]?.includes(ARROW) ? (payload.pop() as string).trim() : "";
    const text = payload.join("\n");
    const key = `${times.start} ${times.end} ${text}`;
    if (!firstSegmentOf.has(key)) firstSegmentOf.set(key, segment);
    if (firstSegmentOf.get(key) !== segment) continue;
    if (
      text
        .trim()
        .split("\n")
        .some((row) => row.trim() === "")
    )
      doubt(
        line,
        "starts a cue that goes on after a line of only spaces. If it should end there, empty that line",
        "warning",
      );
    if (text.lastIndexOf("<") > text.lastIndexOf(">"))
      doubt(
        line,
        "starts a cue with a < that is never closed, which hides the rest of it. Write &lt; for the sign",
        "warning",
      );
    cues.push({
      start: times.start,
      end: times.end,
      line,
      runs: runsOf(text),
      timesWords: WORD_TIME.test(text),
      highlight: highlightIn(text),
    });
  }
  return cues;
}
