import { UNSPACED } from "./lexer.js";
import { Profile } from "./profile.js";
import { type Token, characterTokens, locateWords, verbatimTokens } from "./tokens.js";

/** What a metric compares: a text's characters or its words, and where in the original each came from. */
export interface Normalization {
  /** Its settings, as they appear in a signature. */
  readonly signature: string;
  readonly characters: Profile;
  readonly words: Profile;
  /** The same words with their apostrophes (as `'`), which is how a lexicon knows them. */
  readonly lexiconWords: Profile;
  locateCharacters(text: string): Token[];
  locateWords(text: string): Token[];
}

export const verbatim = new Profile((text) => text);

export const squeeze = (text: string): string =>
  text.replace(/\p{White_Space}+/gu, " ").replace(/^ | $/g, "");

const splitOnSpace = new Profile(squeeze, {});

export const none: Normalization = {
  signature: "normalize=none",
  characters: verbatim,
  words: splitOnSpace,
  lexiconWords: splitOnSpace,
  locateCharacters: (text) => verbatimTokens(text),
  locateWords: (text) => locateWords(text, /\P{White_Space}+/gu, splitOnSpace),
};

const APOSTROPHES = /['’ʼ]/g;
const PUNCTUATION = /(?!'|[.,](?<=\p{Nd}'*.)'*\p{Nd})\p{P}/gu;
const LONE_APOSTROPHES = /(?<=^| )'+(?= |$)/g;
const UNSPACED_WORD = new RegExp(String.raw`${UNSPACED}(?:'*\p{M})*`, "gu");

const BASIC_WORD = new RegExp(
  String.raw`${UNSPACED}(?:['’ʼ]*\p{M})*|` +
    String.raw`(?:(?!${UNSPACED})[^\p{P}\p{White_Space}]|['’]|[.,](?<=\p{Nd}['’ʼ]*.)(?=['’ʼ]*\p{Nd}))+`,
  "gu",
);

const keepApostrophes = (text: string): string =>
  text.normalize("NFC").toLowerCase().replace(APOSTROPHES, "'").replace(PUNCTUATION, " ");
const spaceOut = (text: string): string => text.replace(UNSPACED_WORD, " $& ");
const dropApostrophes = (text: string): string => text.replaceAll("'", "");

// Marks and Hangul jamo compose under NFC, and a capital sigma lower-cases by its place in the word.
const CONTEXTUAL = /[\p{M}\u1100-\u11ffΣ]/u;
const folding = { contextual: CONTEXTUAL, numeric: ".," };

const basicCharacters = new Profile((text) => squeeze(dropApostrophes(keepApostrophes(text))), folding);
const basicWords = new Profile((text) => squeeze(dropApostrophes(spaceOut(keepApostrophes(text)))), folding);
const locateBasicWords = (text: string): Token[] => locateWords(text, BASIC_WORD, basicWords);

export const basic: Normalization = {
  signature: "normalize=basic",
  characters: basicCharacters,
  words: basicWords,
  lexiconWords: new Profile(
    (text) => squeeze(squeeze(spaceOut(keepApostrophes(text))).replace(LONE_APOSTROPHES, "")),
    {
      ...folding,
      apostrophes: "'’ʼ",
    },
  ),
  locateCharacters: (text) => characterTokens(text, locateBasicWords(text), basicCharacters),
  locateWords: locateBasicWords,
};
