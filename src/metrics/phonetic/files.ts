// The user's lexicon, costs and features, from the rows of their files to the scorer's options.
import { InputError } from "../../base/errors.js";
import type { NumberedRow, UserFile } from "../../base/user-file.js";
import { MOST_COST, type PhonemeCosts } from "../../phonetics/costs.js";
import { type FeatureTable, MOST_PHONEMES } from "../../phonetics/features.js";

const MOST_TITLE_ROWS = 10;
const WORD_HEADING = /^(words?|spelling|orthography|graphemes?)$/i;
const SOUND_HEADING = /^(ipa|arpabet|phonemes?|phones|pronunciations?|transcriptions?)$/i;
/** The row of insertions and the column of deletions, as `--confusions` writes them or as people do. */
const GAP = /^(insertions?|deletions?|ins|del|gap|\*+|-)$/i;

/** The rows from the heading on, or all if there is none, without any empty columns at the left. */
function tableIn(given: NumberedRow[], isHeading: (cells: string[]) => boolean): NumberedRow[] {
  const rows = given.map(({ line, cells }) => ({ line, cells: cells.map((cell) => cell.trim()) }));
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean) >>> 0), Infinity);
  for (const row of rows) row.cells = row.cells.slice(margin);
  return rows.slice(
    Math.max(
      0,
      rows.slice(0, MOST_TITLE_ROWS + 1).findIndex(({ cells }) => isHeading(cells)),
    ),
  );
}

/** The lines of a lexicon in CMUdict's layout, or with a tab, comma or semicolon after each word. */
export function lexiconRows(text: string): NumberedRow[] {
  return text.split(/\r\n?|\n/).flatMap((line, i) => {
    const entry = line.replace(/^\s*(;;;|#\s|#$).*|\s#\s.*/, "").trim();
    const cells = entry.includes("\t")
      ? entry.split(/\t+/)
      : /^(.\S*?)(?:\s*[,;](?!\d)|\s|$)(.*)/.exec(entry)?.slice(1);
    return cells ? [{ line: i + 1, cells }] : [];
  });
}

export async function readLexicon({ name, rows, text }: UserFile): Promise<Map<string, string>> {
  return parseLexicon(
    name,
    /\.(csv|xlsx|jsonl|parquet)(\.gz)?$/i.test(name) ? await rows() : lexiconRows(await text()),
  );
}

const letterCount = (text: string): number => text.match(/[\p{Lu}\p{Ll}\p{Lo}]/gu)?.length ?? 0;

/** The cells up to the first that is too long to be one phoneme, such as a remark. */
function leadingPhonemes(cells: string[]): string[] {
  const end = cells.findIndex((cell) => /\s/.test(cell) || letterCount(cell) > 3);
  return end < 0 ? cells : cells.slice(0, end);
}

/** Whether a row has a cell for each phoneme, rather than several pronunciations or other columns. */
const isSpreadRow = (cells: string[]): boolean =>
  letterCount(cells[0]) <= 2 && leadingPhonemes(cells).length > 1;

/** The pronunciation in each row's cells. Where most rows have a cell for each phoneme, those are joined. */
function pronunciationsIn(rows: string[][]): string[] {
  const parts = rows.map((cells) => cells.flatMap((cell) => cell.split(/[,;](?!\s)/)).filter(letterCount));
  const several = parts.filter((cells) => cells.length > 1);
  const isSpread = 2 * several.filter(isSpreadRow).length > several.length;
  return parts.map((cells) => {
    const spread = isSpread ? leadingPhonemes(cells) : [];
    if (spread.length > 0) return spread.join(" ");
    // Some aligners' dictionaries have probabilities between a word and its phonemes.
    return cells[0]?.split(/[,;]/)[0].replace(/^\s*(?:\d[\d.]*(?:e-?\d+)?\s+)+/i, "") ?? "";
  });
}

/** Each word's first pronunciation. */
export function parseLexicon(file: string, given: NumberedRow[]): Map<string, string> {
  const columnsOf = (cells: string[]): number[] =>
    [WORD_HEADING, SOUND_HEADING].map((pattern) => cells.findIndex((cell) => pattern.test(cell)));
  const rows = tableIn(given, (cells) => !columnsOf(cells).includes(-1));
  const named = columnsOf(rows[0]?.cells ?? []);
  const hasHeading = !named.includes(-1);
  const lexicon = new Map<string, string>();
  const [wordColumn, soundColumn] = hasHeading ? named : [0, 1];
  const nextColumn = hasHeading ? rows[0].cells.findIndex((cell, k) => cell && k > soundColumn) : -1;
  const entries = rows.slice(hasHeading ? 1 : 0);
  const sounds = pronunciationsIn(
    entries.map(({ cells }) => cells.slice(soundColumn, nextColumn < 0 ? undefined : nextColumn)),
  );
  for (const [i, { line, cells }] of entries.entries()) {
    const [word, phonemes] = [cells[wordColumn], sounds[i]];
    if (!word || !/\p{L}/u.test(phonemes))
      throw new InputError(file, line, "a lexicon needs a word and then its phonemes, in Arpabet or IPA");
    const key = word.replace(/(?<=.)\(\d+\)$/, "");
    if (!lexicon.has(key)) lexicon.set(key, phonemes);
  }
  if (lexicon.size === 0) throw new InputError(file, undefined, "this lexicon has no words");
  return lexicon;
}

function checkDistinct(file: string, seen: Set<string>, symbol: string, line: number): void {
  if (!symbol) throw new InputError(file, line, "the phoneme is missing");
  if (seen.has(symbol)) throw new InputError(file, line, `"${symbol}" is listed twice`);
  seen.add(symbol);
}

function checkWidth(file: string, heading: string[], { line, cells }: NumberedRow): void {
  if (cells.some((cell, k) => cell && !heading[k] && k > 0))
    throw new InputError(file, line, "a value stands in a column without a name");
}

/** A row for each reference phoneme and a column for each heard one. An empty cell is left to the defaults. */
export function parseCostMatrix(file: string, given: NumberedRow[]): PhonemeCosts {
  const [heading, ...rows] = tableIn(given, (cells) => cells.slice(1).some(Boolean));
  if (rows.length === 0)
    throw new InputError(file, undefined, "costs need a row of phonemes, and then a row for each");
  const [columns, named] = [new Set<string>(), new Set<string>()];
  for (const symbol of heading.cells.slice(1).filter(Boolean))
    checkDistinct(file, columns, symbol, heading.line);
  // A heading may have been put in another case than the rows.
  const saidIn = rows.map(({ cells }) => cells[0]);
  const heardIn = heading.cells.map((symbol) =>
    saidIn.includes(symbol)
      ? symbol
      : (saidIn.find((said) => !columns.has(said) && said.toLowerCase() === symbol.toLowerCase()) ?? symbol),
  );
  const record = <Value>(): Record<string, Value> => Object.create(null) as Record<string, Value>;
  const costs = {
    substitution: record<Record<string, number>>(),
    insertion: record<number>(),
    deletion: record<number>(),
  };
  for (const row of rows) {
    const [said] = row.cells;
    checkDistinct(file, named, said, row.line);
    checkWidth(file, heading.cells, row);
    if (/^\d+$/.test(said) && !columns.has(said))
      throw new InputError(file, row.line, `the first column must name phonemes, but holds ${said}`);
    for (const [k, cell] of row.cells.entries()) {
      const heard = heardIn[k];
      const [isInsertion, isDeletion] = [GAP.test(said), GAP.test(heard)];
      if (k === 0 || cell === "" || (isInsertion && isDeletion)) continue;
      // "1,000" could be one or a thousand.
      const cost = /^\d+[.,]\d{3}$/.test(cell) ? NaN : Number(cell.replace(",", "."));
      const [least, most] = [Number(isInsertion || isDeletion), said === heard ? 0 : MOST_COST];
      if (!Number.isInteger(cost) || cost < least || cost > most) {
        const allowed = most ? `a whole number from ${least} to ${most}` : "0";
        throw new InputError(file, row.line, `the cost in column ${heard} must be ${allowed}, not "${cell}"`);
      }
      if (isInsertion) costs.insertion[heard] = cost;
      else if (isDeletion) costs.deletion[said] = cost;
      else (costs.substitution[said] ??= record())[heard] = cost;
    }
  }
  return costs;
}

/** panphon's layout: a column `ipa`, and one for each feature. */
export function parseFeatureTable(file: string, given: NumberedRow[]): FeatureTable {
  const [heading, ...rows] = tableIn(given, (cells) => cells.some((cell) => /^ipa$/i.test(cell)));
  const names = heading?.cells.map((name) => (/^(ipa|syl)$/i.test(name) ? name.toLowerCase() : name)) ?? [];
  if (!names.includes("ipa") || !names.includes("syl") || rows.length === 0)
    throw new InputError(
      file,
      heading?.line,
      "a feature table needs the columns ipa and syl, and a row for each phoneme",
    );
  if (rows.length > MOST_PHONEMES)
    throw new InputError(
      file,
      undefined,
      `this has more than ${MOST_PHONEMES} phonemes. Keep only those of your language`,
    );
  const [columns, phonemes] = [new Set<string>(), new Set<string>()];
  for (const name of names.filter(Boolean)) checkDistinct(file, columns, name, heading.line);
  return rows.map((row) => {
    checkWidth(file, names, row);
    checkDistinct(file, phonemes, row.cells[names.indexOf("ipa")], row.line);
    const cells = [...columns].map((name) => {
      const cell = row.cells[names.indexOf(name)] ?? "";
      const value = name === "ipa" ? cell : cell.replace(/^'/, "").replace(/[−–]/, "-");
      if (name !== "ipa" && !/^[-+0]$/.test(value))
        throw new InputError(file, row.line, `${name} must be +, - or 0, not "${cell}"`);
      return [name, value];
    });
    return Object.fromEntries(cells);
  });
}
