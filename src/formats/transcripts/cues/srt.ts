// SubRip has no specification. A cue is a number, a line of times, and text; empty lines may be missing or doubled.
import { decodeHTMLStrict } from "entities/decode";
import {
  type Doubt,
  type ParsedCue,
  type Run,
  type Times,
  WORD_TIME,
  badTimes,
  looksLikeTimes,
  timesIn,
  withoutDirections,
} from "./cue.js";
import { highlightIn } from "./highlights.js";

const EXAMPLE = "00:00:01,000 --> 00:00:02,500";
const NUMBER = /^\d+$/;
const DAMAGED_NUMBER = /^(?:\P{L}{0,3}\d+\P{L}{0,3}|\d+\p{L})$/u;
/** Where a cue stands on the screen, as SubRip and converters from WebVTT write it after the times. */
const SETTING = /(?<!\S)(?:[XY][12]|align|line|position|size|vertical|region):\S+/gi;

/** Only these are markup, so that `<unk>` and `a < b` stay. Some are left over from WebVTT, or from SubStation. */
const MARKUP = new RegExp(
  [
    String.raw`<rt(?:\.[^<>]*)?>(?:[^<]|<\/?[biu]>)*`,
    String.raw`<\/?(?:[biuscv]|font|span|ruby|rt)(?:\.[^\s<>]+)?>`,
    String.raw`<(?:[bius]|font|span)\s[^<>=]*=[^<>]*>`,
    WORD_TIME.source,
    String.raw`\{\\[^{}]*\}|\{\/?[biu]\}`,
  ].join("|"),
  "gi",
);
const VOICE = /<v(?:\.[^\s<>]+)? ([^<>]*)>/;
/** `\N` and `\h` are SubStation's breaks, but not in a path such as `C:\home`. */
const BREAK = /((?<!\p{L})[A-Za-z]:\\\S*)|<br ?\/?>|<BR>|\\[Nh]/gu;

const plainText = (text: string): string =>
  decodeHTMLStrict(text.replace(BREAK, (_, path?: string) => path ?? " ").replace(MARKUP, ""));

function runsOf(text: string): Run[] {
  const [first, ...voiced] = text.split(VOICE);
  const runs: Run[] = [{ text: plainText(first) }];
  for (let i = 0; i < voiced.length; i += 2)
    runs.push({ voice: voiced[i].trim(), text: plainText(voiced[i + 1]) });
  return runs;
}

interface Line {
  text: string;
  number: number;
  followsGap: boolean;
  times?: Times & { rest: string };
}

/** Editors of old end a file with Ctrl-Z, or pad it with zeros. */
function filledLines(all: string[]): Line[] {
  const texts = all.map((line) =>
    withoutDirections(line)
      .replace(/(?!\t)\p{Cc}/gu, "")
      .trim(),
  );
  return texts.flatMap((text, i) =>
    text ? { text, number: i + 1, followsGap: !texts[i - 1], times: timesIn(text) } : [],
  );
}

/** Whether this line is the number of the cue whose times come next. `last` is the number of the cue before. */
function isLabel({ text, followsGap }: Line, next: Line | undefined, last: number | undefined): boolean {
  if (!next?.times) return false;
  if (!NUMBER.test(text)) return followsGap && !next.followsGap && DAMAGED_NUMBER.test(text);
  if (followsGap && !next.followsGap) return true;
  // A cue may well say "42": directly below other text, and with a gap after it, a number is taken for that.
  return last !== undefined && (followsGap || !next.followsGap);
}

const NAME = /^[\p{Lu}\p{Lo}][\p{L}\p{M}'’.-]*(?:,? \(?[\p{L}\p{M}'’.-]+\)?){0,4}$/u;

/** Older transcripts of Microsoft Teams are like SRT without numbers, and each cue's first line is its speaker. */
function startWithSpeakers(lines: Line[], cues: { texts: string[] }[]): boolean {
  const hasLooseTimes = /^\d:\d\d?:\d\d?\.\d+ /.test(lines[0]?.text);
  return (
    hasLooseTimes &&
    cues.every(({ texts }) => texts.length > 1 && NAME.test(texts[0])) &&
    new Set(cues.map(({ texts }) => texts[0])).size < cues.length
  );
}

export function srtCues(file: string, all: string[], doubt: Doubt): ParsedCue[] {
  const lines = filledLines(all);
  const cues: (Times & { line: number; texts: string[] })[] = [];
  let last: number | undefined = 0;
  let label: number | undefined;
  for (const [i, line] of lines.entries()) {
    const { text, number, followsGap, times } = line;
    const cue = cues.at(-1);
    if (times) {
      if (cue && times.start < cue.start)
        doubt(number, "starts before the cue above it; the file's order was kept");
      const rest = times.rest.replace(SETTING, "").trim();
      cues.push({ start: times.start, end: times.end, line: number, texts: rest ? [rest] : [] });
      [last, label] = [label, undefined];
    } else if (looksLikeTimes(text)) throw badTimes(file, number, EXAMPLE);
    else if (isLabel(line, lines[i + 1], last)) label = Number(text.replace(/\D/g, ""));
    else if (!cue && !NUMBER.test(text)) throw badTimes(file, number, EXAMPLE);
    // The next cue's number, so its times are missing or past recognition. In a countdown it may be said as well.
    else if (!cue || (followsGap && text === String(Number(last) + 1) && lines[i + 1]?.text !== text))
      throw badTimes(file, lines[i + 1]?.number ?? number, EXAMPLE);
    else cue.texts.push(text);
  }
  const hasSpeakers = startWithSpeakers(lines, cues);
  if (hasSpeakers)
    doubt(lines[1].number, "was taken for a speaker's name, as was the first line of every cue");
  return cues.map(({ texts, ...cue }) => {
    if (hasSpeakers)
      return {
        ...cue,
        runs: [{ voice: texts[0], text: plainText(texts.slice(1).join("\n")) }],
        timesWords: false,
      };
    const text = texts.join("\n");
    return { ...cue, runs: runsOf(text), timesWords: WORD_TIME.test(text), highlight: highlightIn(text) };
  });
}
