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
const NEIGHBOURS = [-1, 1, -2, 2, -3, 3, -4, 4];
const MARGIN = "    ";
const FIRST_VOWEL = ARPABET.indexOf("IY");
export const QUESTIONS = 22;
export const LEAF = QUESTIONS;

const kindOf = (letter: string): number => (letter === " " ? 0 : "aeiouy".includes(letter) ? 1 : 2);

/** What the trees may ask about a word, as its sounds are decided from the last letter to the first. */
export class Context {
  private readonly padded: string;
  /** For each letter, how many runs of vowel letters start before it. */
  private readonly syllables: number[] = [0];
  private readonly decided: number[] = [];
  /** The phonemes so far and the vowels among them, the word's last first. */
  private readonly phonemes: number[] = [];
  private readonly vowels: number[] = [];

  constructor(
    word: string,
    private readonly sounds: readonly string[],
  ) {
    this.padded = MARGIN + word + MARGIN;
    for (let i = 0; i < word.length; i++)
      this.syllables.push(
        this.syllables[i] + Number(kindOf(word[i]) === 1 && kindOf(word[i - 1] ?? " ") !== 1),
      );
  }

  get pronunciation(): string[] {
    return this.phonemes.map((phoneme) => ARPABET[phoneme]).reverse();
  }

  /** `QUESTIONS` small numbers. */
  answers(i: number): number[] {
    const { padded, decided, phonemes, vowels } = this;
    const letters = NEIGHBOURS.map((offset) => padded[MARGIN.length + i + offset]);
    const numbered = [
      decided[i + 1],
      decided[i + 2],
      phonemes.at(-1),
      phonemes.at(-2),
      vowels.at(-1),
      vowels.at(-2),
    ];
    return [
      ...letters.map((letter) => LETTERS.indexOf(letter)),
      ...letters.slice(0, 6).map(kindOf),
      ...numbered.map((number) => (number ?? -1) + 1),
      Math.min(vowels.length, 4),
      Math.min(this.syllables[i], 4),
    ];
  }

  decide(i: number, sound: number): void {
    this.decided[i] = sound;
    for (const name of this.sounds[sound].split(" ").reverse()) {
      const phoneme = ARPABET.indexOf(name);
      if (phoneme >= 0) this.phonemes.push(phoneme);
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
  return (word) => {
    const context = new Context(word, sounds);
    for (let i = word.length - 1; i >= 0; i--) {
      const tree = trees[word[i]];
      const others = (branches[word[i]] ??= branchesOf(tree));
      const answers = context.answers(i);
      for (let node = 0; ;) {
        const question = tree.charCodeAt(2 * node) - FIRST_CODE;
        const value = tree.charCodeAt(2 * node + 1) - FIRST_CODE;
        if (question === LEAF) {
          context.decide(i, value);
          break;
        }
        node = answers[question] === value ? node + 1 : others[node];
      }
    }
    return context.pronunciation;
  };
}
