import { stemmer } from "stemmer";
import type { Normalizer } from "../normalizers.js";
import type { Orthography, WrittenLanguage } from "../written-language.js";
import { abbreviations } from "./abbreviations.js";
import { chooserFor } from "./chooser.js";
import { interjections } from "./interjections.js";
import { notation } from "./notation.js";
import { numberParts } from "./number-parts.js";
import { numbers, spokenNumbers } from "./numbers.js";
import { likeliestNumbers, likeliestShortForms, likeliestSymbols } from "./one-reading.js";
import { contractions } from "./short-forms.js";
import { describesSound } from "./sounds.js";
import { spelling, standardSpelling } from "./spelling.js";
import { spokenSymbols, symbols } from "./symbols.js";

const orthographyWith = (signs: Normalizer, ...last: Normalizer[]): Orthography => ({
  ...notation,
  normalizers: [numberParts, signs, spelling, contractions, abbreviations, interjections, ...last],
  describesSound,
});

export const writtenEnglish: WrittenLanguage = {
  code: "en",
  standardSpelling,
  stem: stemmer,
  orthography: {
    ...orthographyWith(symbols, numbers, likeliestSymbols, likeliestShortForms, likeliestNumbers),
    // Between digits, an apostrophe parts feet from inches.
    chooser: chooserFor((word) => !/\d'\d/.test(word)),
    open: orthographyWith(symbols, numbers),
    // "It's" sounds like "its", but "we'll" does not sound like "well".
    spoken: {
      ...orthographyWith(spokenSymbols, spokenNumbers),
      chooser: chooserFor((word) => /^'|'s$/.test(word)),
    },
  },
};
