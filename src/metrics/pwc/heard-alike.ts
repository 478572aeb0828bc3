import type { Pronouncer } from "../../phonetics/spoken-language.js";
import type { WordRule } from "../../text/word-lists.js";

/** The `homophones` rule outside English. A voice may be another program, so it is asked about many words at once. */
export function heardAlike(voice: Pronouncer): WordRule {
  const sounds = new Map<string, string[]>();
  return {
    learn(words, isAfresh) {
      if (isAfresh) sounds.clear();
      for (const [i, { phonemes, inFull = phonemes, isGuess, unknownSymbols }] of voice
        .pronounce(words)
        .entries()) {
        const isSure = phonemes.trim() !== "" && !isGuess && !unknownSymbols;
        sounds.set(words[i], isSure ? [inFull.replace(/\s+/g, "")] : []);
      }
    },
    keys: (word) => sounds.get(word) ?? [],
  };
}
