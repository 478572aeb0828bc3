// A cue's text, by the W3C's "WebVTT cue text parsing rules".
import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import type { Run } from "./cue.js";

/** A tag runs to its `>`, or else to the end of the cue. */
const TOKEN = /<([^>]*)>?|[^<]+/g;
/** A start tag's name, and after its classes the annotation. */
const START_TAG = /^([^\t\n\f .]*)[^\t\n\f ]*(.*)$/s;
const SPANS = ["c", "i", "b", "u", "ruby", "v", "lang"];
/** WebVTT has no such tag, but whoever writes it means two words. */
const LINE_BREAK = /^br ?\/?$/i;

interface Span {
  name: string;
  voice?: string;
  /** Ruby text gives the reading of the words before it, so it is not said a second time. */
  isRubyText: boolean;
}

export function runsOf(cueText: string): Run[] {
  const runs: Run[] = [];
  const open: Span[] = [{ name: "the cue", isRubyText: false }];
  for (const [token, tag] of cueText.matchAll(TOKEN)) {
    const current = open[open.length - 1];
    if (tag === undefined || LINE_BREAK.test(tag)) {
      if (current.isRubyText) continue;
      const text = tag === undefined ? decodeHTML(token) : " ";
      const last = runs.at(-1);
      if (last && last.voice === current.voice) last.text += text;
      else runs.push({ voice: current.voice, text });
    } else if (tag.startsWith("/")) {
      if (open.length > 1 && tag === `/${current.name}`) open.pop();
      else if (tag === "/ruby" && current.name === "rt") open.length -= 2;
    } else {
      const [, name, annotation] = START_TAG.exec(tag) as RegExpExecArray;
      if (name === "rt" && current.name === "ruby") open.push({ ...current, name, isRubyText: true });
      else if (name === "v") open.push({ ...current, name, voice: voiceIn(annotation) });
      else if (SPANS.includes(name)) open.push({ ...current, name });
    }
  }
  return runs;
}

const voiceIn = (annotation: string): string | undefined =>
  decodeHTMLAttribute(annotation).trim().replace(/\s+/g, " ") || undefined;
