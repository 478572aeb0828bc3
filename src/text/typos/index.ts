import type { Forgiveness } from "../word-lists.js";
import { garbledWords } from "./long-words.js";
import { type Speller, typoRule } from "./rule.js";
import { spacingRule } from "./spacing.js";

/** All that `typos` forgives. `isExtra` says whether a word is usual enough to be taken as run into its neighbour. */
export function typosBy(speller: Speller, isExtra: (word: string) => boolean): Forgiveness {
  const words = typoRule(speller);
  return { words, runs: garbledWords(speller, words), spacing: spacingRule(speller, words, isExtra) };
}
