import type { Segment } from "../transcript.js";
import { SPEAKER } from "./marks.js";

/** Moves a speaker's label out of the text. */
export function withSpeaker(segment: Segment): Segment {
  const label = SPEAKER.exec(segment.text);
  const text = segment.text.slice(label?.[0].length).replace(/ ?\[SPEAKER_TURN\]/g, "");
  return label ? { ...segment, text, speaker: label[1] ?? label[2] } : { ...segment, text };
}

/** whisper.cpp may cut a segment within a word. The next then lacks the space with which the others start. */
export function wholeWords(segments: Segment[]): Segment[] {
  if (!segments.slice(1).some(({ text }) => text.startsWith(" "))) return segments;
  const whole: Segment[] = [];
  for (const segment of segments) {
    const last = whole.at(-1);
    // After the end of a sentence it starts a word all the same.
    const isCut =
      last && /^\S/.test(segment.text) && !(/[.?!]$/.test(last.text) && /^\p{L}/u.test(segment.text));
    if (isCut) whole[whole.length - 1] = { ...last, text: last.text + segment.text, end: segment.end };
    else whole.push(segment);
  }
  return whole;
}
