import { InputError } from "../../../base/errors.js";
import { counted, quoted } from "../../../base/wording.js";
import { splitLines } from "../../bytes/lines.js";
import { type OpenFile, wholeText } from "../../bytes/open-file.js";
import { SEGMENTS_LIMIT, secondsOf } from "../segment.js";
import type { Segment, TranscriptOptions } from "../transcript.js";
import { TIMES } from "./marks.js";
import { wholeWords, withSpeaker } from "./pieces.js";

/** What the programs print about themselves, around the segments. */
const LOG = /^(?:Detect(?:ing|ed) language|(?:[a-z]+_\w+|main) ?:)/;

/** whisper.cpp can colour its words by confidence. */
const COLOUR = /\p{Cc}\[[\d;]*m/gu;

const numberedLines = async (file: OpenFile): Promise<{ text: string; line: number }[]> =>
  splitLines(await wholeText(file, SEGMENTS_LIMIT))
    .map((text, i) => ({ text: text.replace(COLOUR, "").trim(), line: i + 1 }))
    .filter(({ text }) => text !== "");

/** What the programs print as they go, and WhisperX's text with speakers. */
export async function printedSegments(file: OpenFile, { notify }: TranscriptOptions): Promise<Segment[]> {
  const lines = await numberedLines(file);
  const timed = lines.filter(({ text }) => TIMES.test(text));
  if (timed.length === 0) return lines.map(withSpeaker);
  const strays = lines.filter(({ text }) => !TIMES.test(text) && !LOG.test(text));
  if (strays.length > 0) {
    const first = `first on line ${strays[0].line}: ${quoted(strays[0].text)}`;
    notify?.(
      `${file.source.name}: ${counted(strays.length, "line")} without times went unscored, ${first}. Give times to any that is speech, and remove the rest.`,
      "warning",
    );
  }
  const segments = timed.map(({ text, line }) => {
    const [times, start, end] = TIMES.exec(text) as RegExpExecArray;
    return withSpeaker({
      text: text.slice(times.length),
      line,
      start: secondsOf(start),
      end: secondsOf(end),
    });
  });
  // whisper.cpp puts two spaces after the times, and the segment may have one of its own.
  const isCpp = segments.every(({ text }) => text === "" || text.startsWith("  "));
  return isCpp
    ? wholeWords(segments.map((segment) => ({ ...segment, text: segment.text.slice(2) })))
    : segments;
}

/** whisper.cpp escapes a quote with a backslash, or in later releases as CSV does. */
const unquoted = (cell: string): string =>
  /^".*"$/s.test(cell) ? cell.slice(1, -1).replace(/["\\]"/g, '"') : cell;

/** Milliseconds, and then the text, which takes the rest of its line. */
export async function tableSegments(file: OpenFile): Promise<Segment[]> {
  const [header, ...rows] = await numberedLines(file);
  const delimiter = /[\t,;]/.exec(header.text)?.[0] ?? "\t";
  const before = /speaker/i.test(header.text) ? 3 : 2;
  const padding = new RegExp(`${delimiter}+$`).exec(header.text)?.[0].length ?? 0;
  return rows.flatMap(({ text, line }) => {
    const cells = text.split(delimiter);
    if (cells.every((cell) => cell.trim() === "")) return [];
    const [start, end, speaker] = cells.slice(0, before).map((cell) => unquoted(cell.trim()));
    if (!/^\d+$/.test(start) || !/^\d+$/.test(end))
      throw new InputError(
        file.source.name,
        line,
        "a segment must start with two times in milliseconds. Mend or remove this line.",
      );
    const said = unquoted(
      cells
        .slice(before, cells.length - padding)
        .join(delimiter)
        .trim(),
    );
    return withSpeaker({
      text: said,
      line,
      start: Number(start) / 1000,
      end: Number(end) / 1000,
      ...(speaker && { speaker }),
    });
  });
}
