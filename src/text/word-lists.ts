// What a language brings to the scoring of listeners. Words come with their apostrophes, as `'`.

/** Lets one response word stand for one target word: they must share a key, and pass `accepts` if there is one. */
export interface WordRule {
  keys(word: string, isTarget: boolean): readonly string[];
  accepts?(target: string, response: string): boolean;
}

/** Calls `add` for runs of words, each from `from` up to `to`, with a key. */
export type PhraseFinder = (
  words: readonly string[],
  add: (from: number, to: number, key: string) => void,
  isTarget: boolean,
) => void;

/** Lets a run of words stand for a run on the other side: one of `marked` and one of `plain` with the same key. */
export interface PhraseRule {
  marked: PhraseFinder;
  plain: PhraseFinder;
  /** True of at least one word in every match, so that most trials need no search. */
  isSign?(word: string): boolean;
}

/** What the rules need of a language's sounds. Equal strings sound alike. */
export interface Sounds {
  readonly lexicon?: { pronunciations(word: string): readonly string[] };
  readonly pronouncer?: { pronounce(words: readonly string[]): readonly { phonemes: string }[] };
}

export interface Listening {
  /** Whether a word carries only grammar: an article, pronoun, preposition, conjunction or auxiliary. */
  isFunctionWord(word: string): boolean;
  homophones(sounds: Sounds): WordRule;
  typos(sounds: Sounds): WordRule;
  readonly numbers: PhraseRule;
  readonly contractions: PhraseRule;
  /** A run of digits in words, as Autoscore writes it: `121` is `one hundred and twenty-one`. */
  spellDigits(digits: string): string;
  /** The stemmer that Autoscore uses. */
  snowballStem(word: string): string;
}

export interface WordLists {
  readonly listening?: Listening;
}

export const withoutApostrophes = (word: string): string => word.replaceAll("'", "");

/** Finds every run of `fewest` to `most` words. Its key is its words, with `glue` between and no apostrophes. */
export function runsOf(fewest: number, most: number, glue: string): PhraseFinder {
  return (words, add) => {
    const bare = words.map(withoutApostrophes);
    for (let from = 0; from < bare.length; from++) {
      let key = bare[from];
      for (let to = from + 1; to <= bare.length && to <= from + most; key += glue + bare[to++])
        if (to - from >= fewest) add(from, to, key);
    }
  };
}
