// Whisper's --highlight_words writes a whole subtitle again for each of its words, with that word underlined,
// and once more, plain, for each pause between two of them. Other programs colour the word instead.
import type { ParsedCue } from "./cue.js";

const HIGHLIGHT = /<u>|<font color[^<>]*>/gi;
/** Such cues follow each other without a gap, but for rounding. */
const GAP_SECONDS = 0.0105;

/** Where the one highlighted stretch of a cue's text starts, if it has just one. */
export function highlightIn(cueText: string): number | undefined {
  const [first, second] = cueText.matchAll(HIGHLIGHT);
  return second ? undefined : first?.index;
}

const textOf = ({ runs }: ParsedCue): string => runs.map(({ text }) => text).join("");

const goesOn = (before: ParsedCue, cue: ParsedCue): boolean =>
  Math.abs(cue.start - before.end) < GAP_SECONDS && textOf(cue) === textOf(before);

/** Joins cues of one text while the highlight moves on. If it starts over, the text was said again. */
export function withoutHighlighting(cues: ParsedCue[]): ParsedCue[] {
  const joined: ParsedCue[] = [];
  for (const [i, cue] of cues.entries()) {
    const [last, next] = [joined.at(-1), cues.at(i + 1)];
    const highlight = cue.highlight ?? (next && goesOn(cue, next) ? next.highlight : undefined);
    const movesOn = last?.highlight !== undefined && highlight !== undefined && highlight > last.highlight;
    if (movesOn && goesOn(last, cue))
      joined[joined.length - 1] = { ...last, end: cue.end, highlight: cue.highlight ?? last.highlight };
    else joined.push(cue);
  }
  return joined;
}
