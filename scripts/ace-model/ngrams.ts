// Turns a language model's probabilities into the counts that a corpus might have had, and prunes them.
import { MARKERS, type NgramTree, SENTENCE_END, SENTENCE_START } from "../../src/metrics/ace/ngrams.js";
import { type Level, ngramTree } from "../../src/metrics/ace/training.js";
import type { SphinxModel, SphinxNgram } from "./sphinx.js";

const WORDS = 50_000;
const NGRAMS = 1_900_000;
const CORPUS_SIZE = 1e9;

interface Ngram {
  /** Its words' numbers as digits, so that keys sort as n-grams do. */
  key: number;
  probability: number;
  count: number;
  /** What is lost if it has to back off. */
  worth: number;
  prefix?: Ngram;
  suffix?: Ngram;
  /** Its place among the kept n-grams of its length. */
  index?: number;
}

/** An eighth of a bit is fine enough, and few distinct counts compress well. */
const snapped = (count: number): number => 2 ** (Math.max(0, Math.round(8 * Math.log2(count))) / 8);
/** Small counts go by way of whole numbers, which lie further apart there. */
const rounded = (count: number): number => snapped(Math.round(snapped(count)));

const keyOf = (words: number[]): number => words.reduce((key, word) => key * WORDS + word, 0);

/** By the chain rule, but no n-gram outnumbers either of the shorter ones inside it. */
function extend(
  shorter: Map<number, Ngram>,
  found: SphinxNgram[],
  numbers: Map<number, number>,
): Map<number, Ngram> {
  const longer = new Map<number, Ngram>();
  for (const { words: sourceWords, probability } of found) {
    const words = sourceWords.map((word) => numbers.get(word) ?? NaN);
    const prefix = shorter.get(keyOf(words.slice(0, -1)));
    const suffix = shorter.get(keyOf(words.slice(1)));
    if (!prefix || !suffix) continue;
    const count = Math.min(prefix.count * probability, prefix.count, suffix.count);
    const held = count / prefix.count;
    const worth = count * Math.abs(Math.log(held / suffix.probability));
    longer.set(keyOf(words), { key: keyOf(words), probability: held, count, worth, prefix, suffix });
  }
  return longer;
}

function level(all: Map<number, Ngram>, kept: Set<Ngram | undefined>): Level {
  const ngrams = [...all.values()].filter((ngram) => kept.has(ngram)).sort((a, b) => a.key - b.key);
  ngrams.forEach((ngram, index) => (ngram.index = index));
  return {
    prefixes: ngrams.map(({ prefix }) => prefix?.index as number),
    suffixes: ngrams.map(({ suffix }) => suffix?.index as number),
    counts: ngrams.map(({ count }) => rounded(count)),
  };
}

export function makeNgrams(source: SphinxModel): { words: string[]; tree: NgramTree } {
  const markers = MARKERS.map((marker) => source.words.indexOf(marker));
  const others = [...source.words.keys()].filter((word) => !markers.includes(word));
  const chosen = [...markers, ...others.sort((a, b) => source.unigrams[b] - source.unigrams[a])].slice(
    0,
    WORDS,
  );
  const numbers = new Map(chosen.map((word, number) => [word, number]));
  const unigrams = chosen.map((word, key): Ngram => {
    // The source never predicts a sentence's start, but there are as many starts as ends.
    const probability = source.unigrams[key === SENTENCE_START ? chosen[SENTENCE_END] : word];
    return { key, index: key, probability, count: CORPUS_SIZE * probability, worth: 0 };
  });
  const bigrams = extend(new Map(unigrams.entries()), source.bigrams, numbers);
  const trigrams = extend(bigrams, source.trigrams, numbers);
  const best = [...bigrams.values(), ...trigrams.values()].sort((a, b) => b.worth - a.worth).slice(0, NGRAMS);
  const kept = new Set(best.flatMap((ngram) => [ngram, ngram.prefix, ngram.suffix]));
  const words = chosen.map((word) => source.words[word]);
  const counts = unigrams.map(({ count }) => rounded(count));
  return { words, tree: ngramTree(words, counts, [level(bigrams, kept), level(trigrams, kept)]) };
}
