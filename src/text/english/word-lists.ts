import { stem as snowballStem } from "porter2";
import type { Sounds, WordLists, WordRule } from "../word-lists.js";
import { asMeant, contractions, numbers, spellDigits } from "./phrase-rules.js";
import { contractionReadings } from "./short-forms.js";
import { standardSpelling } from "./spelling.js";
import { typos } from "./typos.js";

/** The closed classes. A word that is as often a content word, such as "like", "one" or "past", is not here. */
const FUNCTION_WORDS = `
  a an the this that these those some any no every each either neither all both another such
  i me my mine myself you your yours yourself yourselves he him his himself she her hers herself it its itself
  we us our ours ourselves they them their theirs themselves there
  who whom whose which what when where why how whoever whatever whichever whenever wherever
  somebody someone something anybody anyone anything everybody everyone everything nobody none nothing
  about above across after against along amid among amongst around as at before behind below beneath beside
  besides between beyond by despite down during except for from in inside into of off on onto out outside over
  per since through throughout till to toward towards under underneath until unto up upon via with within without
  and or but nor so yet if because although though unless whereas whether while whilst than
  am is are was were be been being have has had having do does did
  can cannot could may might must shall should will would ought not ain't let's`;

let functionWords: Set<string> | undefined;

function isFunctionWord(given: string): boolean {
  const known = (functionWords ??= new Set(FUNCTION_WORDS.trim().split(/\s+/)));
  const word = asMeant(given.toLowerCase());
  const parts = contractionReadings(word)[0]?.split(" ");
  return known.has(word.replace(/'s$/, "")) || known.has(word) || !!parts?.every((part) => known.has(part));
}

/** Variants that belong to a surname or to few speakers, and would make "color" a "caller". */
const STRAYS = /^(?:colou?r\w* K AO|bras B R AE|devise .* S$)/;

/**
 * Leaves out the variants that hide a mishearing from most ears: hurried speech that drops a T or a D, by which
 * "last" would be "lass", and the vowel of "cot" for that of "caught".
 */
function distinctVariants(word: string, variants: readonly string[]): string[] {
  const [usual = ""] = variants;
  const blurred = [
    ...Array.from(usual.matchAll(/ [TD]\b/g), ({ index }) => usual.slice(0, index) + usual.slice(index + 2)),
    ...variants.flatMap((variant) => (/AO(?! R)/.test(variant) ? variant.replace(/AO(?! R)/, "AA") : [])),
  ];
  return variants.filter((variant) => !blurred.includes(variant) && !STRAYS.test(`${word} ${variant}`));
}

function homophones({ lexicon }: Sounds): WordRule {
  return {
    keys(word) {
      const meant = asMeant(word);
      // The lexicon is American, and lacks many British spellings.
      const spellings = new Set([word, meant, standardSpelling(meant)]);
      return [...spellings].flatMap((spelling) =>
        distinctVariants(spelling, lexicon?.pronunciations(spelling) ?? []),
      );
    },
  };
}

export const englishWordLists: WordLists = {
  listening: { isFunctionWord, homophones, typos, numbers, contractions, spellDigits, snowballStem },
};
