// What kind of mistake a substitution is.
import type { Language } from "../settings.js";
import { CLASSES } from "./counts.js";
import { IS_NUMBER, IS_PUNCTUATION, IS_SYMBOL, type TermTable } from "./term-table.js";

const [, PUNCTUATION, NUMBER, , HOMOPHONE, STEM, PREFIX, SUFFIX, AFFIX, WORD] = CLASSES.keys();

/** Sounds and stems are numbered, so that comparing them reads no text. */
interface Word {
  text: string;
  stem: number;
  sounds: number[];
  /** A bit for its stem and for each sound, and one for each letter. These tell most pairs apart. */
  kin: number;
  letters: number;
}

const bitsOf = (numbers: number[]): number => numbers.reduce((bits, number) => bits | (1 << number), 0);

export class Classifier {
  /** By folded value. The lexicon is asked only about words that turn up in a substitution. */
  private readonly words: (Word | undefined)[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly table: TermTable,
    private readonly language: Language,
  ) {}

  /** An index in `CLASSES`, for two pieces that differ in more than case. */
  classify(reference: number, hypothesis: number): number {
    const { traits } = this.table;
    if (traits[reference] & IS_PUNCTUATION) return PUNCTUATION;
    if (traits[reference] & IS_NUMBER) return NUMBER;
    if ((traits[reference] ^ traits[hypothesis]) & (IS_NUMBER | IS_PUNCTUATION | IS_SYMBOL)) return WORD;
    const a = this.word(reference);
    const b = this.word(hypothesis);
    const shared = a.letters & b.letters;
    if (!(a.kin & b.kin) && shared !== a.letters && shared !== b.letters) return WORD;
    for (const sound of a.sounds) for (const other of b.sounds) if (sound === other) return HOMOPHONE;
    if (a.stem === b.stem) return STEM;
    const longer = a.text.length > b.text.length ? a.text : b.text;
    const shorter = a.text.length > b.text.length ? b.text : a.text;
    if (longer.length === shorter.length || !longer.includes(shorter)) return WORD;
    return longer.endsWith(shorter) ? PREFIX : longer.startsWith(shorter) ? SUFFIX : AFFIX;
  }

  private word(id: number): Word {
    const { words, table } = this;
    const folded = table.folded(id);
    while (words.length <= folded) words.push(undefined);
    return (words[folded] ??= this.describe(table.values[folded]));
  }

  private describe(text: string): Word {
    const { language } = this;
    const sounds = (language.lexicon?.pronunciations(text) ?? []).map((sound) => this.numberOf(sound));
    const stem = this.numberOf(language.stem?.(text) ?? text);
    const letters = bitsOf(text.split("").map((letter) => letter.charCodeAt(0)));
    return { text, stem, sounds, kin: bitsOf([stem, ...sounds]), letters };
  }

  private numberOf(text: string): number {
    let number = this.numbers.get(text);
    if (number === undefined) this.numbers.set(text, (number = this.numbers.size));
    return number;
  }
}
