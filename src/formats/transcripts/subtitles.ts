// SubRip and WebVTT, reduced to what was said.
import { InputError } from "../../base/errors.js";
import { splitLines } from "../bytes/lines.js";
import { type TranscriptFormat, firstLines, wholeBatch } from "./transcript.js";

export const TIMING = /^[ \t]*(?:\d+:)?\d+:\d+(?:[.,]\d+)?[ \t]*-->/m;

const ENTITIES = new Map(
  Object.entries({
    ...{ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " ", lrm: "", rlm: "", szlig: "ß" },
    ...{ lsquo: "‘", rsquo: "’", ldquo: "“", rdquo: "”", ndash: "–", mdash: "—", hellip: "…" },
  }),
);
const ACCENTS = new Map(
  Object.entries({
    grave: 0x300,
    acute: 0x301,
    circ: 0x302,
    tilde: 0x303,
    uml: 0x308,
    ring: 0x30a,
    cedil: 0x327,
  }),
);

function character(reference: string, name: string): string {
  const accent = ACCENTS.get(name.slice(1));
  if (accent) return (name[0] + String.fromCharCode(accent)).normalize("NFC");
  if (name[0] !== "#") return ENTITIES.get(name) ?? reference;
  const point = Number(`0${name.slice(1)}`);
  return point <= 0x10ffff ? String.fromCodePoint(point) : reference;
}

/** In SubRip only a few tags are markup, so that `<unk>` and `a < b` stay. Ruby text repeats its base. */
const MARKUP = {
  srt: /<\/?(?:[bius]|font)(?: [^<>]*)?>|\{\\[^{}]*\}|\{\/?[biu]\}/gi,
  vtt: /<rt>[^<]*|<\/?[a-z\d][^<>]*>/gi,
};

/** The text of every cue, with one space between lines. */
function subtitleText(file: string, text: string, format: "srt" | "vtt"): string {
  const lines = splitLines(text).map((line) => line.trim());
  const said: string[] = [];
  // YouTube's automatic captions time each word, and scroll: a cue starts with the last line of the one before.
  const isScrolling = format === "vtt" && /\d><c> /.test(text);
  const isCarriedOver = (i: number): boolean =>
    isScrolling && TIMING.test(lines[i - 1]) && lines[i] === said.at(-1)?.replace(MARKUP.vtt, "");
  let isInCue = false;
  for (const [i, line] of lines.entries()) {
    const opensBlock = i === 0 || lines[i - 1] === "";
    const labelsCue =
      TIMING.test(lines[i + 1] ?? "") && (/^\d+$/.test(line) || (format === "vtt" && opensBlock));
    if (TIMING.test(line)) isInCue = true;
    else if (format === "vtt" && opensBlock && /^(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)/.test(line))
      isInCue = false;
    else if (
      /^\d+:\d\d\S*\s*-+\s*>\s*\d+:\d\d/.test(line) ||
      (format === "srt" && !isInCue && line && !labelsCue)
    )
      throw new InputError(
        file,
        i + 1,
        "a cue must start with times such as 00:00:01,000 --> 00:00:02,500. Mend this one.",
      );
    else if (isInCue && line && !labelsCue && !isCarriedOver(i)) said.push(line);
  }
  return said
    .join(" ")
    .replace(/<br ?\/?>|<BR>|\\[Nh]/g, " ")
    .replace(MARKUP[format], "")
    .replace(/&(#\d+|#x[\da-f]+|[a-z]+);/gi, character)
    .replace(/ {2,}/g, " ")
    .trim();
}

export const srt: TranscriptFormat = {
  name: "srt",
  rank: 60,
  title: "SRT",
  pairing: "whole",
  extensions: ["srt"],
  recognises: (file) => TIMING.test(firstLines(file).slice(0, 2).join("\n")),
  read: (file) => wholeBatch(file, (text) => subtitleText(file.source.name, text, "srt")),
};

export const vtt: TranscriptFormat = {
  name: "vtt",
  rank: 70,
  title: "WebVTT",
  pairing: "whole",
  extensions: ["vtt"],
  isMarked: ({ start }) => /^\s*WEBVTT/.test(start),
  read: (file) => wholeBatch(file, (text) => subtitleText(file.source.name, text, "vtt")),
};
