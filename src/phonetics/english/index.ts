import type { SpokenLanguage } from "../spoken-language.js";
import { cmudict, rules } from "./cmudict.generated.js";
import { letterToSound } from "./letter-to-sound.js";
import { packedLexicon } from "./packed-lexicon.js";
import { englishPronouncer } from "./pronouncer.js";

const lexicon = packedLexicon(cmudict);

export const spokenEnglish: SpokenLanguage = {
  lexicon,
  pronouncer: englishPronouncer(lexicon, letterToSound(rules)),
};
