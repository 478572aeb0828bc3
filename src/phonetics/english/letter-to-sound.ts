// Guesses a pronunciation with a decision tree for each letter. A word is read
// from its end, because English endings decide the vowels before them.
import { ARPABET } from "./arpabet.js";

export interface Rules {
  format: 1;
  /** What one letter may stand for: no phoneme, one or two. */
  sounds: string[];
  /**
   * By letter. A node is two characters: `LEAF` and a sound, or else a question and an answer, which are
   * followed by the tree for that answer and the tree for all others.
   */
  trees: Record<string, string>;
}

const FIRST_CODE = 35;
export const codeOf = (number: number): string => String.fromCharCode(FIRST_CODE + number);

const LETTERS = " abcdefghijklmnopqrstuvwxyz'";
/** By letter: 0 beyond the word, 1 for a vowel, 2 for any other. */
const KINDS = Array.from(LETTERS, (letter) => (letter === " " ? 0 : "aeiouy".includes(letter) ? 1 : 2));
const NEIGHBOURS = [-1, 1, -2, 2, -3, 3, -4, 4];
const MARGIN = 4;
const FIRST_VOWEL = ARPABET.indexOf("IY") + 1;
export const QUESTIONS = 22;
/** The code after the last question's. @alias */
export const LEAF = QUESTIONS;

/** Each sound's phonemes from last to first, numbered from 1. */
export function numberSounds(sounds: readonly string[]): number[][] {
  return sounds.map((sound) =>
    (sound.match(/\S+/g) ?? []).map((name) => ARPABET.indexOf(name) + 1).reverse(),
  );
}

/** What the trees may ask about a word, as its sounds are decided from the last letter to the first. */
export class Context {
  private readonly letters = [0, 0, 0, 0];
  /** For each letter, how many runs of vowel letters start before it. */
  private readonly syllables = [0];
  /** So far, the word's last first, each after two zeros that stand for none. */
  private readonly decided = [0, 0];
  private readonly phonemes = [0, 0];
  private readonly vowels = [0, 0];

  constructor(
    word: string,
    private readonly sounds: readonly number[][],
  ) {
    const { letters, syllables } = this;
    for (let i = 0; i < word.length; i++) {
      letters.push(LETTERS.indexOf(word[i]));
      const startsRun = KINDS[letters[MARGIN + i]] === 1 && KINDS[letters[MARGIN + i - 1]] !== 1;
      syllables.push(syllables[i] + Number(startsRun));
    }
    letters.push(0, 0, 0, 0);
  }

  get pronunciation(): string[] {
    return this.phonemes
      .slice(2)
      .map((phoneme) => ARPABET[phoneme - 1])
      .reverse();
  }

  /** A small number. Questions are about 8 letters, the kinds of 6, the last 6 decisions, and 2 counts of syllables. */
  answer(question: number, i: number): number {
    if (question < 8) return this.letters[MARGIN + i + NEIGHBOURS[question]];
    if (question < 14) return KINDS[this.letters[MARGIN + i + NEIGHBOURS[question - 8]]];
    if (question >= 20) return Math.min(question === 20 ? this.vowels.length - 2 : this.syllables[i], 4);
    const list = question < 16 ? this.decided : question < 18 ? this.phonemes : this.vowels;
    return list[list.length - 1 - (question & 1)];
  }

  decide(sound: number): void {
    this.decided.push(sound + 1);
    for (const phoneme of this.sounds[sound]) {
      this.phonemes.push(phoneme);
      if (phoneme >= FIRST_VOWEL) this.vowels.push(phoneme);
    }
  }
}

/** For each node that asks a question, where the tree for other answers starts. */
function branchesOf(tree: string): Int32Array {
  const branches = new Int32Array(tree.length / 2);
  const waiting: number[] = [];
  for (let node = 0; node < branches.length - 1; node++) {
    if (tree.charCodeAt(2 * node) - FIRST_CODE !== LEAF) waiting.push(node);
    else branches[waiting.pop() as number] = node + 1;
  }
  return branches;
}

/** The function takes a word of `a` to `z` and `'`. */
export function letterToSound({ sounds, trees }: Rules): (word: string) => string[] {
  const branches: Record<string, Int32Array> = {};
  let numbered: number[][] | undefined;
  return (word) => {
    const context = new Context(word, (numbered ??= numberSounds(sounds)));
    for (let i = word.length - 1; i >= 0; i--) {
      const tree = trees[word[i]];
      const others = (branches[word[i]] ??= branchesOf(tree));
      for (let node = 0; ;) {
        const question = tree.charCodeAt(2 * node) - FIRST_CODE;
        const value = tree.charCodeAt(2 * node + 1) - FIRST_CODE;
        if (question === LEAF) {
          context.decide(value);
          break;
        }
        node = context.answer(question, i) === value ? node + 1 : others[node];
      }
    }
    return context.pronunciation;
  };
}
