// icefall's recogs: a line with each trial's reference, and then one with its hypothesis.
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/wording.js";
import type { OpenFile } from "../bytes/open-file.js";
import type { Batch } from "../tables/rows.js";
import { type TranscriptFormat, lineBatches } from "./transcript.js";

const LINE = /^(\S.*?):\s+(ref|hyp|timestamp_ref|timestamp_hyp)=(.*)$/;
const PYTHON_STRING = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/g;

const unescaped = (_: string, code: string): string =>
  code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : "tnr".includes(code) ? " " : code;

/** Python's list of words, or in some recipes plain text. Undefined for a list that is broken. */
function wordsOf(written: string): string | undefined {
  if (!/^\[(?:['"]|\]$)/.test(written)) return written;
  if (!/^\[[\s,]*\]$/.test(written.replace(PYTHON_STRING, ""))) return undefined;
  return Array.from(written.matchAll(PYTHON_STRING), ([, single, double]) =>
    (single ?? double).replace(/\\(x[\da-f]{2}|u[\da-f]{4}|U000[\da-f]{5}|.)/g, unescaped),
  ).join(" ");
}

async function* recogsBatches(file: OpenFile): AsyncGenerator<Batch> {
  const { name } = file.source;
  let waiting: { id: string; text: string; line: number } | undefined;
  function refuseWaiting(): void {
    if (waiting)
      throw new InputError(name, waiting.line, `no hyp= line follows for ${quoted(waiting.id)}. Add it.`);
  }
  yield* lineBatches(file, (content, line) => {
    const [, id, kind, written = ""] = LINE.exec(content.trim()) ?? [];
    if (content.trim() === "" || kind?.startsWith("timestamp")) return undefined;
    const text = wordsOf(written);
    if (!kind || text === undefined)
      throw new InputError(
        name,
        line,
        "a line of recogs must be such as utt1: ref=['A', 'B']. Mend or remove it.",
      );
    if (kind === "ref" || waiting?.id !== id) refuseWaiting();
    if (kind === "ref") return void (waiting = { id, text, line });
    if (!waiting)
      throw new InputError(name, line, `no ref= line comes before this for ${quoted(id)}. Add it.`);
    const cells = [id, waiting.text, text];
    waiting = undefined;
    return cells;
  });
  refuseWaiting();
}

export const recogs: TranscriptFormat = {
  name: "recogs",
  rank: 76,
  title: "icefall's recogs",
  pairing: "id",
  hasBothSides: true,
  isMarked: ({ start }) => /^\s*\S[^\r\n]{0,300}?:[\t ]+ref=/.test(start),
  read: recogsBatches,
};
