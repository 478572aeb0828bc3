import { stemmer } from "stemmer";
import type { Normalizer } from "../normalizers.js";
import type { Orthography, WrittenLanguage } from "../written-language.js";
import { abbreviations } from "./abbreviations.js";
import { apostropheTwins } from "./apostrophes.js";
import { interjections } from "./interjections.js";
import { notation } from "./notation.js";
import { numberParts } from "./number-parts.js";
import { numbers, spokenNumbers } from "./numbers.js";
import { likeliestNumbers, likeliestShortForms } from "./one-reading.js";
import { contractions, likeliestReading } from "./short-forms.js";
import { describesSound } from "./sounds.js";
import { EnglishSpeech } from "./speech.js";
import { spelling, standardSpelling } from "./spelling.js";
import { spokenSymbols, symbols } from "./symbols.js";

const orthographyWith = (signs: Normalizer, ...last: Normalizer[]): Orthography => ({
  ...notation,
  normalizers: [numberParts, signs, spelling, contractions, abbreviations, interjections, ...last],
  describesSound,
  likeliestReading,
  speech: (skipped, pronounce) => new EnglishSpeech(skipped, pronounce),
});

export const writtenEnglish: WrittenLanguage = {
  code: "en",
  standardSpelling,
  stem: stemmer,
  orthography: {
    ...orthographyWith(symbols, numbers, likeliestShortForms, likeliestNumbers),
    twins: apostropheTwins,
    open: orthographyWith(symbols, numbers),
    spoken: orthographyWith(spokenSymbols, spokenNumbers),
  },
};
