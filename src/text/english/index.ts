import { stemmer } from "stemmer";
import type { Normalizer } from "../normalizers.js";
import type { Orthography, WrittenLanguage } from "../written-language.js";
import { interjections } from "./interjections.js";
import { notation } from "./notation.js";
import { hyphenatedNumbers, numbers, spokenNumbers } from "./numbers.js";
import { READINGS, abbreviations, contractions, likeliestReading } from "./short-forms.js";
import { describesSound } from "./sounds.js";
import { spelling, standardSpelling } from "./spelling.js";
import { spokenDigits } from "./spoken-digits.js";
import { spokenSymbols, symbols } from "./symbols.js";

const orthographyWith = (signs: Normalizer, amounts: Normalizer): Orthography => ({
  ...notation,
  normalizers: [
    hyphenatedNumbers,
    spokenDigits,
    signs,
    spelling,
    contractions,
    abbreviations,
    interjections,
    amounts,
  ],
  describesSound,
  readings: READINGS,
  likeliestReading,
});

export const writtenEnglish: WrittenLanguage = {
  code: "en",
  standardSpelling,
  stem: stemmer,
  orthography: {
    ...orthographyWith(symbols, numbers),
    spoken: orthographyWith(spokenSymbols, spokenNumbers),
  },
};
