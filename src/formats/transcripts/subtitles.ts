// SubRip and WebVTT. Their parsers, and the table of entities, are loaded only when they are needed.
import type { OpenFile } from "../bytes/open-file.js";
import type { Batch } from "../tables/rows.js";
import { type TranscriptFormat, firstLines } from "./transcript.js";

export const TIMING = /^[ \t]*-?(?:\d+:)?\d+:\d+(?:[.,]\d+)?[ \t]*-->/m;

/** One row, with the text of every cue. */
async function* wholeSubtitles(file: OpenFile, format: "srt" | "vtt"): AsyncGenerator<Batch> {
  const cues = await (await import("./cues/read.js")).readCues(file, format);
  yield { kind: "cells", rows: [[cues.map(({ text }) => text).join(" ")]], lines: [1] };
}

export const srt: TranscriptFormat = {
  name: "srt",
  rank: 60,
  title: "SRT",
  pairing: "whole",
  extensions: ["srt"],
  recognises: (file) => TIMING.test(firstLines(file).slice(0, 2).join("\n")),
  read: (file) => wholeSubtitles(file, "srt"),
};

export const vtt: TranscriptFormat = {
  name: "vtt",
  rank: 70,
  title: "WebVTT",
  pairing: "whole",
  extensions: ["vtt"],
  isMarked: ({ start }) => /^\s*WEBVTT/.test(start),
  read: (file) => wholeSubtitles(file, "vtt"),
};
