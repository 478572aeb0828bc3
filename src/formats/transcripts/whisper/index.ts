// What Whisper, whisper.cpp, WhisperX and faster-whisper write. The readers are loaded only when they are needed.
import { ALL_NAMES } from "../../usual-names.js";
import { loneObject } from "../json-start.js";
import { recordingFormat } from "../segment.js";
import { firstLines, holdsForMost } from "../transcript.js";
import { SEGMENT_LISTS, SPEAKER, TIMES } from "./marks.js";

export const whisperJson = recordingFormat({
  name: "whisper",
  rank: 71,
  title: "a recogniser's JSON",
  takesPath: true,
  isMarked(file) {
    const { openings, isClosed } = loneObject(file) ?? {};
    if (!openings) return false;
    const isList = (key: string): boolean => SEGMENT_LISTS.includes(key) && openings.get(key) === "[";
    // An id or a side makes it the one row of a table.
    if (ALL_NAMES.some((name) => name !== "text" && !isList(name) && openings.has(name))) return false;
    // The text of a long recording hides the segments that follow it.
    return SEGMENT_LISTS.some(isList) || (!isClosed && openings.has("text"));
  },
  segments: async (file, options) => (await import("./json.js")).jsonSegments(file, options),
});

/** The header, and then times in whole milliseconds. */
const TABLE_START = /^\s*start([\t,;])end\1(?:speaker\1)?text[\t,;]*(?:\s*$|[\r\n]\s*\d+\1\d+\1)/i;

export const whisperTable = recordingFormat({
  name: "whisper-tsv",
  rank: 72,
  title: "Whisper's table of segments",
  mayBeTable: true,
  isMarked: ({ start }) => TABLE_START.test(start.slice(0, 200).replace(/[" ]/g, "")),
  segments: async (file) => (await import("./text.js")).tableSegments(file),
});

export const whisperText = recordingFormat({
  name: "whisper-text",
  rank: 73,
  title: "text with Whisper's times or speakers",
  isMarked(file) {
    const lines = firstLines(file);
    return (
      lines.some((line) => TIMES.test(line)) ||
      holdsForMost(lines, (line) => /^\[SPEAKER_/.test(line) && SPEAKER.test(line))
    );
  },
  segments: async (file, options) => (await import("./text.js")).printedSegments(file, options),
});
