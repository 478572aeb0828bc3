export interface Lexicon {
  /** Every pronunciation of a lower-case word, the usual one first. Equal strings sound alike. None if unlisted. */
  pronunciations(word: string): readonly string[];
}

export interface Pronunciation {
  /** Arpabet or IPA. Empty if the word has none. */
  readonly phonemes: string;
  readonly isGuess?: boolean;
  /** With the length, tone and stress that tell words apart, where `phonemes` leaves them out. */
  readonly inFull?: string;
  /** How many of its symbols stand for a sound that the pronouncer could not name. */
  readonly unknownSymbols?: number;
}

/** Turns words into phonemes, many at a time. A word's pronunciation never depends on the words beside it. */
export interface Pronouncer {
  /** Its name in a signature. */
  readonly name: string;
  pronounce(words: readonly string[]): readonly Pronunciation[];
}

/** What a language's data says of sound. */
export interface SpokenLanguage {
  readonly lexicon?: Lexicon;
  readonly pronouncer?: Pronouncer;
}
