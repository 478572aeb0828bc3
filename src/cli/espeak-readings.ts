// Turns what espeak-ng prints into IPA, and tells a pronunciation from what it says when it has none.
import { pairsIn } from "../phonetics/pairs-in.js";

/** The nearest French phonemes to those of the words that espeak-ng reads as English. */
const FRENCH_FOR_ENGLISH =
  "ɪ=i ᵻ=i ʊ=u æ=a ɐ=a ʌ=œ ɜ=œ ɒ=ɔ ɹ=ʁ θ=s ð=z x=k h= ʔ= aɪ=aj aʊ=aw ɔɪ=ɔj eɪ=e əʊ=o oʊ=o eə=ɛ ʊə=uə aɪə=ajə";

/** By language, what to read for a symbol. German has no IPA for the `ur` of "Sturm", and Korean has two for ㅊ. */
const RESPELLINGS: Record<string, string | undefined> = {
  fr: FRENCH_FOR_ENGLISH,
  de: "??=ʊɐ",
  ko: "tʃʰ=tɕʰ",
};

/** Where espeak-ng has no IPA it prints its own name, in which a stop makes a sound retroflex, and so on. */
const OWN_NAMES = new Map(
  pairsIn("s.=ʂ z.=ʐ t.=ʈ d.=ɖ n.=ɳ l.=ɭ r.=ɽ i.=ɨ S=ʃ Z=ʒ N=ŋ X=χ A=ɑ ^=ʲ [=\u032a #=\u0325"),
);

const TONE_LANGUAGES = new Set(["cmn", "yue", "hak", "vi", "th", "shn", "my", "pa"]);
/** A tone follows its vowel as a digit, but 3 is taken for the name of a vowel, and Punjabi's is a plus. */
const TONE = /(?<=.)[\dɜ+]+$/u;

/** These voices write a plain `h` after an aspirated stop or affricate. Korean's may set it apart. */
const ASPIRATION: Record<string, RegExp | undefined> = {
  cmn: /(?<=[ptkɕs.])h/g,
  ko: /(?<=[ptkɕʃ])_?h/g,
};

/** Changes of voice, stress and length, and marks of espeak-ng's own for a weak or a pausing sound. */
const NO_SOUND = /\([a-z-]+\)|[ˈˌː:-]/g;
const IPA = /^[\p{Ll}\p{Lo}\p{Lm}\p{M}˞]+$/u;

/** The symbols of a line, without stress, length or tone. */
export function symbolReader(language: string): (line: string) => string[] {
  const respellings = new Map(pairsIn(RESPELLINGS[language]));
  const hasTones = TONE_LANGUAGES.has(language);
  const aspiration = ASPIRATION[language];
  return (line) =>
    (aspiration ? line.replace(aspiration, "ʰ") : line)
      .replace(NO_SOUND, "")
      .split(/[\s_]+/)
      .map((symbol) => (hasTones ? symbol.replace(TONE, "") : symbol))
      .map((symbol) => respellings.get(symbol) ?? symbol)
      .map((symbol) =>
        symbol.replace(/.\.|[ -~]/g, (name) => OWN_NAMES.get(name) ?? name).replace(/\?+/g, "?"),
      )
      .filter(Boolean);
}

export const isUnknownSymbol = (symbol: string): boolean => !IPA.test(symbol);

/** The scripts that a voice reads, where they are not just the language's usual one. */
const SCRIPTS: Record<string, string | undefined> = {
  ...{ ja: "Hira Kana", ko: "Hang", cmn: "Hani", yue: "Hani", hak: "" },
  ...{ grc: "Grek", kok: "Deva", sr: "Cyrl", bs: "Cyrl", hr: "Cyrl", uz: "Cyrl", ku: "" },
};

/** Matches a letter that the voice can only name. Any voice reads Latin letters, if only as English. */
export function foreignLetterOf(language: string): RegExp {
  const scripts = SCRIPTS[language] ?? new Intl.Locale(language).maximize().script ?? "";
  const own = `Latn Zyyy ${scripts}`.trim().split(" ");
  return new RegExp(
    String.raw`(?![${own.map((script) => String.raw`\p{scx=${script}}`).join("")}])\p{L}`,
    "u",
  );
}

/** Whether espeak-ng gave the word to the voice of its script, as it does with Korean or Greek. English only spells. */
export const isHandedOver = (line: string): boolean => /^\((?!en\b)/.test(line) && !line.includes("(en)");

/** Whether English had to name a letter or mark of a word that has no Latin letter, digit or sign to read. */
export const namesInEnglish = (word: string, line: string): boolean =>
  line.includes("(en)") && !/[\p{sc=Latin}\p{N}\p{S}%&]/u.test(word);

/** Letters that no voice knows. It reads each as its word for "letter", and then the digits of the code point. */
export const UNKNOWN_LETTERS = ["\u16a0", "\ua500"];

/** The sounds of a line in a form that is the same wherever they stand, between spaces. */
const outline = (line: string): string =>
  ` ${line.replace(/\([a-z-]+\)|[ˈˌ\d]|(?<=[^\s_ˈˌ])ɜ/g, "").replace(/[\s_]+/g, " ")} `.replace(
    /(.)\1+/gu,
    "$1",
  );

/** Tells whether a line holds the word for "letter". It takes the readings of `UNKNOWN_LETTERS`. */
export function letterDetector(unknown: string[]): (line: string) => boolean {
  const words = unknown.map((line) => outline(line.split(/__|\s/)[0])).filter((word) => word.trim());
  return (line) => words.some((word) => outline(line).includes(word));
}
