// The user's lexicon, costs and features, from the rows of their files to the scorer's options.
import { MOST_COST, type PhonemeCosts } from "../phonetics/costs.js";
import { type FeatureTable, MOST_PHONEMES } from "../phonetics/features.js";
import { InputError } from "./errors.js";
import type { NumberedRow } from "./small-tables.js";

const WORD_HEADING = /^(words?|spelling|orthography|graphemes?)$/i;
const SOUND_HEADING = /^(ipa|arpabet|phonemes?|phones|pronunciations?|transcriptions?)$/i;
/** The row of insertions and the column of deletions, as `--confusions` writes them or as people do. */
const GAP = /^(insertions?|deletions?|ins|del|gap|\*+|-)$/i;

const trimmed = (rows: NumberedRow[]): NumberedRow[] =>
  rows.map(({ line, cells }) => ({ line, cells: cells.map((cell) => cell.trim()) }));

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

/** Each word's first pronunciation. */
export function parseLexicon(file: string, given: NumberedRow[]): Map<string, string> {
  const rows = trimmed(given);
  const heading = rows[0]?.cells ?? [];
  const named = [WORD_HEADING, SOUND_HEADING].map((pattern) =>
    heading.findIndex((cell) => pattern.test(cell)),
  );
  const hasHeading = !named.includes(-1);
  const lexicon = new Map<string, string>();
  for (const { line, cells } of rows.slice(hasHeading ? 1 : 0)) {
    // Some aligners' dictionaries have probabilities between a word and its phonemes.
    const [word, sound] = hasHeading
      ? named.map((column) => cells[column])
      : [cells[0], cells.slice(1).find((cell) => /\p{L}/u.test(cell))];
    const phonemes = sound?.split(/[,;]/)[0] ?? "";
    if (!word || !/\p{L}/u.test(phonemes))
      throw new InputError(file, line, "a lexicon needs a word and then its phonemes, in Arpabet or IPA");
    const key = word.replace(/(?<=.)\(\d+\)$/, "");
    if (!lexicon.has(key)) lexicon.set(key, phonemes);
  }
  if (lexicon.size === 0) throw new InputError(file, undefined, "this lexicon has no words");
  return lexicon;
}

function checkDistinct(file: string, seen: Set<string>, symbol: string, line: number): void {
  if (!symbol) throw new InputError(file, line, "a phoneme's name is missing");
  if (seen.has(symbol)) throw new InputError(file, line, `"${symbol}" is listed twice`);
  seen.add(symbol);
}

function checkWidth(file: string, heading: string[], { line, cells }: NumberedRow): void {
  if (cells.some((cell, k) => cell && !heading[k] && k > 0))
    throw new InputError(file, line, "a value stands in a column without a name");
}

/** A row for each reference phoneme and a column for each heard one. An empty cell is left to the defaults. */
export function parseCostMatrix(file: string, given: NumberedRow[]): PhonemeCosts {
  const [heading, ...rows] = trimmed(given);
  if (rows.length === 0)
    throw new InputError(file, undefined, "costs need a row of phonemes, and then a row for each");
  const [columns, named] = [new Set<string>(), new Set<string>()];
  for (const symbol of heading.cells.slice(1).filter(Boolean))
    checkDistinct(file, columns, symbol, heading.line);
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
    for (const [k, cell] of row.cells.entries()) {
      const heard = heading.cells[k];
      const [isInsertion, isDeletion] = [GAP.test(said), GAP.test(heard)];
      if (k === 0 || cell === "" || (isInsertion && isDeletion)) continue;
      const cost = /^\d+([.,]0{1,2})?$/.test(cell) ? parseInt(cell) : NaN;
      const [least, most] = [Number(isInsertion || isDeletion), said === heard ? 0 : MOST_COST];
      if (!(cost >= least && cost <= most)) {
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
  const [heading, ...rows] = trimmed(given);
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
