// Files of plain text that hold one side of the trials.
import { InputError } from "./errors.js";
import { type TextFormat, extensionOf } from "./formats.js";
import { ROW_LIMIT, blocksOf, splitLines } from "./lines.js";
import { type Batch, BatchBuilder } from "./rows.js";
import { TIMING, subtitleText } from "./subtitles.js";
import { type OpenFile, wholeText } from "./table.js";

const KALDI = /^(\S+)\s*(.*)$/s;
const TRN_ID = /\(([^()\s]+)(?: +-?[\d.]+)?\)$/;
const ALTERNATION = /\{[^{}]*\/[^{}]*\}/;

export const hasIds = (format: TextFormat): boolean => format === "kaldi" || format === "trn";
export const isWhole = (format: TextFormat): boolean => format !== "lines" && !hasIds(format);

const firstLines = ({ start }: OpenFile): string[] =>
  splitLines(start)
    .slice(0, 200)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith(";;"));
const firstWords = (file: OpenFile): string[] => firstLines(file).map((line) => line.split(/\s/, 1)[0]);
const most = (items: string[], test: (item: string) => boolean): boolean =>
  items.filter(test).length > items.length / 2;

export const areDistinct = (items: string[]): boolean => new Set(items).size === items.length;

/** Unlike a word or an amount that may start a sentence, such as "1st", "1990s" or "3.5". */
const ID = /_|[a-z][-.]?\d|\d-\d+-\d|^0\d{3}|\d-0\d\d|\.(?:wav|flac|ogg|opus)$/i;
/** "COVID-19" and "MP3" start sentences too, so such words are ids only in a series, such as S1 and S2. */
const TERM = /^[A-Z]+-?[1-9]\d?\W?$/;
const YEAR = /^(?:1[5-9]|20)\d\d$/;
/** So many sentences would not all start with different words, and all be heard. */
const MANY_LINES = 30;

function startsWithIds(words: string[]): boolean {
  const isSeries = words.length > 1 && new Set(words.map((word) => word.search(/\d/))).size === 1;
  return most(words, (word) => ID.test(word) && (isSeries || !TERM.test(word)));
}

function bracketedId(line: string): string {
  const id = TRN_ID.exec(line)?.[1] ?? "";
  return YEAR.test(id) ? "" : id;
}

/** The form that a file's name or content shows, if any. */
export function evidentFormat(file: OpenFile): TextFormat | undefined {
  const { start, source } = file;
  const extension = extensionOf(source.name);
  if (/^\s*WEBVTT/.test(start)) return "vtt";
  if (extension === "srt" || extension === "vtt" || extension === "trn") return extension;
  const lines = firstLines(file);
  if (TIMING.test(lines.slice(0, 2).join("\n"))) return "srt";
  if (most(lines, (line) => /[\d_-]/.test(bracketedId(line)))) return "trn";
  const words = firstWords(file);
  if (!startsWithIds(words)) return undefined;
  // As Kaldi text, "utt1,the cat" would lose its first word to the id.
  if (!most(words, (word) => /\d[^,;|]*[,;|]\D/.test(word))) return "kaldi";
  const advice = "Add one, such as id,text, or name the form with --input-format";
  throw new InputError(source.name, undefined, `this looks like a table with no header. ${advice}.`);
}

/** Whether numbers count lines, unlike those of "3 men came" and "12 dogs bark". */
function isNumbering(words: string[]): boolean {
  const numbers = words.map(Number);
  const isRun = Math.max(...numbers) - Math.min(...numbers) < words.length;
  return isRun || words.length >= 10 || words.every((word) => /^0|^\d{3}/.test(word) && !YEAR.test(word));
}

/** For ids that could be words or numbers: the form in which the lines of both files have the same distinct ones. */
export function sharedForm(files: OpenFile[]): TextFormat | undefined {
  const lines = files.map(firstLines);
  const areShared = ([first, second]: string[][]): boolean =>
    areDistinct(first) && most(second, (id) => first.includes(id));
  const bracketed = lines.map((side) => side.map(bracketedId));
  if (bracketed[0].length > 1 && bracketed.flat().every(Boolean) && areShared(bracketed)) return "trn";

  const [first, second] = files.map(firstWords);
  if (!areShared([first, second])) return undefined;
  if (files.some(({ source }) => /(^|[/\\.])text(\.gz)?$/.test(source.name))) return "kaldi";
  if (first.length < 2 || !most(lines[0], (line) => /\s.*\p{L}/u.test(line))) return undefined;
  if (first.every((word) => /^\d+$/.test(word))) return isNumbering(first) ? "kaldi" : undefined;
  const isSameSet = areDistinct(second) && second.every((word) => first.includes(word));
  // Two sentences may well swap "a" and "the".
  const isReordered =
    first.length > 2 && first.length === second.length && first.some((word, i) => word !== second[i]);
  const areIds =
    lines[0].every((line) => /^\S+(?:\t|$)/.test(line)) ||
    first.every((word) => /\w-\w|\d[a-z]$/.test(word) && !/\d0s$/.test(word) && !TERM.test(word)) ||
    (isSameSet && (isReordered || first.length >= MANY_LINES));
  return areIds ? "kaldi" : undefined;
}

/** `[id, text]`, or nothing for a blank line or a comment. */
function identified(file: string, line: number, text: string, format: TextFormat): string[] | undefined {
  if (text === "" || (format === "trn" && text.startsWith(";;"))) return undefined;
  if (format === "kaldi") return KALDI.exec(text)?.slice(1);
  const id = TRN_ID.exec(text);
  if (!id)
    throw new InputError(
      file,
      line,
      "a line of trn must end with its id in brackets, such as (spk1_001). Add it.",
    );
  const alternation = ALTERNATION.exec(text);
  if (alternation)
    throw new InputError(
      file,
      line,
      `the trn alternation ${alternation[0]} is not supported. Write one of its forms.`,
    );
  return [id[1], text.slice(0, id.index).trimEnd()];
}

/** Rows of `[id, text]` where the format has ids, and otherwise of `[text]`. */
export async function* transcriptBatches(opened: OpenFile, format: TextFormat): AsyncGenerator<Batch> {
  const file = opened.source.name;
  const builder = new BatchBuilder();
  if (isWhole(format)) {
    const text = await wholeText(opened, ROW_LIMIT);
    const lines = (): string[] => splitLines(text).map((line) => line.trim());
    builder.add(
      [
        format === "srt" || format === "vtt"
          ? subtitleText(file, text, format)
          : lines().filter(Boolean).join(" "),
      ],
      1,
    );
    return yield builder.take();
  }
  for await (const block of blocksOf(file, opened.text)) {
    for (const [i, text] of splitLines(block.text).entries()) {
      const cells = format === "lines" ? [text] : identified(file, block.line + i, text.trim(), format);
      if (cells) builder.add(cells, block.line + i);
    }
    yield builder.take();
  }
}
