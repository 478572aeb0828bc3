import { InputError } from "../../../base/errors.js";
import { isRecord } from "../../../base/option.js";
import type { OpenFile } from "../../bytes/open-file.js";
import { NoText, parseJson, stepsOf, textAt } from "../../tables/json/values.js";
import { PREDICTION_NAMES } from "../../usual-names.js";
import { wholeJson } from "../json-start.js";
import { secondsOf } from "../segment.js";
import type { Segment, TranscriptOptions } from "../transcript.js";
import { SEGMENT_LISTS } from "./marks.js";
import { wholeWords, withSpeaker } from "./pieces.js";

type Item = Record<string, unknown>;

function timesOf({ start, end, timestamp, timestamps }: Item): Pick<Segment, "start" | "end"> {
  if (isRecord(timestamps)) [start, end] = [timestamps.from, timestamps.to];
  else if (Array.isArray(timestamp)) [start, end] = timestamp;
  return { start: secondsOf(start), end: secondsOf(end) };
}

function segmentOf(item: Item, text: string): Segment {
  const { speaker } = item;
  const isNamed = typeof speaker === "string" || typeof speaker === "number";
  const words = Array.isArray(item.words) ? item.words.filter(isRecord) : [];
  return withSpeaker({
    text,
    ...timesOf(item),
    ...(isNamed && { speaker: String(speaker) }),
    ...(words.length > 0 && {
      words: words.map((word) => segmentOf(word, String(word.word ?? word.text ?? "").trim())),
    }),
  });
}

/** Whether `text` is the only text of an object. Beside a prediction it would be the reference. */
const hasText = (item: unknown): item is Item & { text: string } =>
  isRecord(item) && typeof item.text === "string" && !PREDICTION_NAMES.some((name) => name in item);

function knownSegments(whole: unknown): Segment[] | undefined {
  const key = isRecord(whole) ? SEGMENT_LISTS.find((name) => Array.isArray(whole[name])) : undefined;
  const list = key ? (whole as Item)[key] : whole;
  if (Array.isArray(list) && list.every(hasText) && (list.length > 0 || !hasText(whole))) {
    const segments = list.map((item) => segmentOf(item, item.text));
    return key === "transcription" ? wholeWords(segments) : segments;
  }
  return hasText(whole) ? [{ text: whole.text }] : undefined;
}

/** Adds the words of each string in `value` to those of its path. Times and ids have digits, and are no words. */
function gatherWords(value: unknown, path: string[], words: Map<string, Set<string>>): void {
  if (typeof value === "string") {
    const known = words.get(path.join(".")) ?? new Set();
    for (const word of value.toLowerCase().split(/[^\p{L}\p{M}\d]+/u)) if (!/\d/.test(word)) known.add(word);
    words.set(path.join("."), known);
  } else if (value === null || typeof value !== "object" || path.length > 12) return;
  else if (!Array.isArray(value))
    for (const [key, item] of Object.entries(value)) gatherWords(item, [...path, key], words);
  // Without an index, a path takes every element: right for the parts of a recording, but not for rival readings.
  else if (/alternat|best/i.test(path.at(-1) ?? "")) gatherWords(value[0], [...path, "0"], words);
  else for (const item of value) gatherWords(item, path, words);
}

/** The path with the largest vocabulary, which is likely to be the transcript, even if each word stands apart. */
function likeliestPath(whole: unknown): string {
  const words = new Map<string, Set<string>>();
  gatherWords(whole, [], words);
  let likeliest = { path: "", letters: 0 };
  for (const [path, known] of words) {
    const letters = [...known].join("").length;
    if (letters > likeliest.letters) likeliest = { path, letters };
  }
  return likeliest.path;
}

export async function jsonSegments(file: OpenFile, { path, side }: TranscriptOptions): Promise<Segment[]> {
  const { name } = file.source;
  const [, whole] = await wholeJson(file, parseJson);
  try {
    if (path !== undefined) return [{ text: textAt(whole, stepsOf(path), "") }];
  } catch (error) {
    throw error instanceof NoText ? new InputError(name, undefined, `this JSON ${error.message}.`) : error;
  }
  const segments = knownSegments(whole);
  if (segments) return segments;
  const likeliest = likeliestPath(whole);
  const advice = `Give the path to its text${likeliest && `, such as --${side} ${likeliest}`}`;
  throw new InputError(name, undefined, `this is JSON in a shape that is not known. ${advice}.`);
}
