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

/** Unlike a word or an amount that may start a sentence, such as "1st", "1990s" or "3.5". */
const looksLikeId = (word: string): boolean => /_|[a-z][-.]?\d|\d-\d+-\d|^0\d{3}|\d-0\d\d/i.test(word);

/** The form that a file's name or content shows, if any. */
export function evidentFormat(file: OpenFile): TextFormat | undefined {
  const { start, source } = file;
  const extension = extensionOf(source.name);
  if (/^\s*WEBVTT/.test(start)) return "vtt";
  if (extension === "srt" || extension === "vtt" || extension === "trn") return extension;
  const lines = firstLines(file);
  if (TIMING.test(lines.slice(0, 2).join("\n"))) return "srt";
  if (most(lines, (line) => /[\d_-]/.test(TRN_ID.exec(line)?.[1] ?? ""))) return "trn";
  return most(firstWords(file), looksLikeId) ? "kaldi" : undefined;
}

/** For ids that could be words or numbers: whether the lines of both files start with the same distinct ones. */
export function shareIds(files: OpenFile[]): boolean {
  const [first, second] = files.map(firstWords);
  const known = new Set(first);
  const isNumbered = first.length > 1 && first.every((word) => /^\d+$/.test(word));
  const hasWords = most(firstLines(files[0]), (line) => /\p{L}/u.test(line));
  const isKaldiName = files.some(({ source }) => /(^|[/\\.])text(\.gz)?$/.test(source.name));
  return (
    known.size === first.length &&
    most(second, (word) => known.has(word)) &&
    (isKaldiName || (isNumbered && hasWords))
  );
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
