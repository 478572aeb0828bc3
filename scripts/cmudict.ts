import { dictionary } from "cmu-pronouncing-dictionary";

/** Each word's distinct pronunciations, the usual one first, without stress or comments. */
export function readCmudict(): Map<string, string[][]> {
  const words = new Map<string, Set<string>>();
  for (const [key, entry] of Object.entries(dictionary)) {
    const word = key.replace(/\(\d+\)$/, "");
    words.set(word, (words.get(word) ?? new Set<string>()).add(entry.replace(/ *#.*|\d/g, "")));
  }
  return new Map(Array.from(words, ([word, variants]) => [word, Array.from(variants, (v) => v.split(" "))]));
}
