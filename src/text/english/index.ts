import { stemmer } from "stemmer";
import type { WrittenLanguage } from "../written-language.js";
import { interjections } from "./interjections.js";
import { hyphenatedNumbers, numbers } from "./numbers.js";
import { readNumber } from "./read-number.js";
import {
  READINGS,
  abbreviations,
  contractionReadings,
  contractions,
  isShortForm,
  likeliestReading,
} from "./short-forms.js";
import { spelling, standardSpelling } from "./spelling.js";
import { spokenDigits } from "./spoken-digits.js";
import { symbols } from "./symbols.js";

export const writtenEnglish: WrittenLanguage = {
  code: "en",
  standardSpelling,
  contractionReadings,
  readNumber,
  stem: stemmer,
  orthography: {
    groupsWithCommas: true,
    isShortForm,
    normalizers: [
      hyphenatedNumbers,
      spokenDigits,
      symbols,
      spelling,
      contractions,
      abbreviations,
      interjections,
      numbers,
    ],
    readings: READINGS,
    likeliestReading,
  },
};
