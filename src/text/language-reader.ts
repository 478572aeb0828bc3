// From the options to a reader that runs the chosen normalisers.
import { OptionError } from "../base/errors.js";
import { type OptionDefinition, choicesOf } from "../base/option.js";
import { annotations, noBrackets } from "./annotations.js";
import { type Equivalents, checkEquivalents, equivalents, equivalentsFingerprint } from "./equivalents.js";
import { NORMALIZER_NAMES, type NormalizerName, diacritics } from "./normalizers.js";
import { Reader } from "./reader.js";
import type { WrittenLanguage } from "./written-language.js";

export interface NormalizerOptions {
  /** The normalisers of `normalize: "english"` to switch off. */
  skipNormalizers?: readonly NormalizerName[];
  /** Words or phrases in any case, each with the form that replaces it under `normalize: "english"`. */
  equivalents?: Equivalents;
}

export const NORMALIZER_OPTIONS: readonly OptionDefinition[] = [
  {
    name: "skipNormalizers",
    kind: "list",
    placeholder: "names",
    label: "Normalisers to switch off",
    help: "under --normalize english, do without these",
    choices: choicesOf(NORMALIZER_NAMES),
  },
  {
    name: "equivalents",
    kind: "file",
    label: "Your own equivalents",
    help: "under --normalize english, a table of variants and their standard forms",
    check: checkEquivalents,
    read: async (file) => (await import("./equivalents-file.js")).readEquivalents(file),
  },
];

export const isEnglish = (code: string): boolean => /^en(?![a-z])/i.test(code);

/** English without its data would give other numbers, so it is refused. */
export function requireData({ code, orthography }: WrittenLanguage, user: string): void {
  if (orthography || !isEnglish(code)) return;
  throw new OptionError(
    `${user} needs the English data: import { english } from "misheard/english", and pass it as language. ` +
      `For another language, pass its code`,
  );
}

export function languageReader(
  language: WrittenLanguage,
  options: NormalizerOptions,
): { reader: Reader; signature: string } {
  const { code, orthography } = language;
  const { skipNormalizers = [], equivalents: table = {} } = options;
  const skipped: string[] = NORMALIZER_NAMES.filter((name) => skipNormalizers.includes(name));
  const neutral = [diacritics, annotations(orthography?.describesSound), noBrackets];
  const normalizers = [...neutral, ...(orthography?.normalizers ?? [])].filter(
    ({ name = "" }) => !skipped.includes(name),
  );
  const settings = ["normalize=english", `language=${code}`];
  if (skipped.length > 0) settings.push(`skip=${skipped.join(",")}`);
  if (Object.keys(table).length > 0) {
    const plain = new Reader([...normalizers], orthography);
    const own = equivalents(table, (text) => plain.rewriteAll(text).filter(({ kind }) => kind !== "bracket"));
    normalizers.splice(normalizers.indexOf(noBrackets) + 1, 0, own);
    settings.push(`equivalents=${equivalentsFingerprint(table)}`);
  }
  return { reader: new Reader(normalizers, orthography), signature: settings.join(" ") };
}
