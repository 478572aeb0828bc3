export interface Lexicon {
  /** Every pronunciation of a lower-case word, the usual one first. Equal strings sound alike. None if unlisted. */
  pronunciations(word: string): readonly string[];
}

/** What a language's data says of sound. */
export interface SpokenLanguage {
  readonly lexicon?: Lexicon;
}
