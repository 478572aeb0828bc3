import { SecondLook } from "../metrics/extended/second-look.js";
import type { Language } from "../metrics/settings.js";
import { spokenEnglish } from "../phonetics/english/index.js";
import { writtenEnglish } from "../text/english/index.js";
import { englishWordLists } from "../text/english/word-lists.js";

/** English normalisers and pronunciations, for the `language` option. Each part is unpacked when first used. */
export const english: Language = { ...writtenEnglish, ...spokenEnglish, ...englishWordLists, SecondLook };
