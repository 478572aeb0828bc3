// Kaldi's `text`: an id and then the words, on each line.
import { InputError } from "../../base/errors.js";
import type { OpenFile } from "../bytes/open-file.js";
import { type TranscriptFormat, firstLines, holdsForMost, lineBatches } from "./transcript.js";

/** Unlike a word or an amount that may start a sentence, such as "1st", "1990s" or "3.5". */
const ID = /_|[a-z][-.]?\d|\d-\d+-\d|^0\d{3}|\d-0\d\d|\.(?:wav|flac|ogg|opus)$/i;
/** "COVID-19" and "MP3" start sentences too, so such words are ids only in a series, such as S1 and S2. */
export const TERM = /^[A-Z]+-?[1-9]\d?\W?$/;

/** The patterns that look at a first word take time by the square of its length. */
const LONGEST_ID = 1000;

export const firstWords = (file: OpenFile): string[] =>
  firstLines(file).map((line) => line.split(/\s/, 1)[0].slice(0, LONGEST_ID));

export function startsWithIds(words: string[]): boolean {
  const isSeries = words.length > 1 && new Set(words.map((word) => word.search(/\d/))).size === 1;
  return holdsForMost(words, (word) => ID.test(word) && (isSeries || !TERM.test(word)));
}

export const kaldi: TranscriptFormat = {
  name: "kaldi",
  rank: 90,
  title: "Kaldi text",
  pairing: "id",
  recognises(file) {
    const words = firstWords(file);
    if (!startsWithIds(words)) return false;
    // As Kaldi text, "utt1,the cat" would lose its first word to the id.
    if (!holdsForMost(words, (word) => /\d[^,;|]*[,;|]\D/.test(word))) return true;
    const advice = "Add one, such as id,text, or name the form with --input-format";
    throw new InputError(file.source.name, undefined, `this looks like a table with no header. ${advice}.`);
  },
  read: (file) => lineBatches(file, (text) => /^(\S+)\s*(.*)$/s.exec(text.trim())?.slice(1)),
};
