import type { SpokenLanguage } from "../spoken-language.js";
import { cmudict } from "./cmudict.generated.js";
import { packedLexicon } from "./packed-lexicon.js";

export const spokenEnglish: SpokenLanguage = { lexicon: packedLexicon(cmudict) };
