// Finds the words that best fill a gap in a sentence, exactly, by Fagin's threshold algorithm.
//
// A word's score L·R/U is (L/√U)·(R/√U): one factor from each side. Each side offers its words by falling
// factor, and each word offered is scored in full. Invariant: a word not yet offered scores at most the product
// of the two sides' ceilings. So the search ends once that product cannot beat the last of the best.
import { log } from "./log.js";
import {
  GRADES,
  HIGHEST_ORDER,
  MARKERS,
  type Neighbours,
  type Ngrams,
  SHORT_LIST,
  findEntry,
  gradeCeiling,
} from "./ngrams.js";
import { UNKNOWN, wordCount } from "./word-list.js";

const CANDIDATES = 20;
const BACKOFF = 0.4;
/** How many words a side offers in its turn. */
const TURN = 6;

/** The contexts on one side of a gap. Level `k` is the list of the `k` nearest words; level 0 lists every word. */
class Side {
  levels = 0;
  readonly from = new Int32Array(HIGHEST_ORDER);
  readonly to = new Int32Array(HIGHEST_ORDER);
  /** The first place in each list's ranking that has not been offered. */
  readonly next = new Int32Array(HIGHEST_ORDER);
  /** What turns a count into a Stupid Backoff score, but for a factor that all words share. */
  readonly weights = new Float64Array(HIGHEST_ORDER);
  readonly ceilings = new Float64Array(HIGHEST_ORDER);

  constructor(
    readonly lists: Neighbours,
    private readonly ngrams: Ngrams,
  ) {
    this.to[0] = wordCount(ngrams.vocabulary);
    this.weights[0] = 1 / ngrams.total;
  }

  clear(): void {
    this.levels = 1;
    this.next[0] = MARKERS.length;
  }

  addContext(ngram: number): void {
    const { counts, following } = this.ngrams;
    const level = this.levels++;
    this.next[level] = this.from[level] = this.lists.starts[ngram];
    this.to[level] = this.lists.starts[ngram + 1];
    let count = counts[following.codes[ngram]];
    for (let k = 0; k < level; k++) count *= BACKOFF;
    this.weights[level] = 1 / count;
  }

  /** The score of a word that has this count at this level. A word missing from one list is in no higher one. */
  backoff(word: number, level: number, code: number): number {
    const { words, codes } = this.lists;
    for (; level + 1 < this.levels; level++) {
      const entry = findEntry(words, this.from[level + 1], this.to[level + 1], word);
      if (entry < 0) break;
      code = codes[entry];
    }
    return this.weights[level] * this.ngrams.counts[code];
  }

  highestLevel(): number {
    const { ceilings } = this;
    let highest = 0;
    for (let level = 1; level < this.levels; level++)
      if (ceilings[level] > ceilings[highest]) highest = level;
    return highest;
  }
}

export class GapSearch {
  /** The best scores of the last search, falling, in no particular unit. Zeros follow if there are too few words. */
  readonly best = new Float64Array(CANDIDATES);
  private readonly left: Side;
  private readonly right: Side;
  /** For each word, the last search that scored it. */
  private readonly seen: Uint8Array;
  private search = 0;
  private readonly gradeCeilings = Float64Array.from({ length: GRADES }, (_, grade) => gradeCeiling(grade));

  constructor(private readonly ngrams: Ngrams) {
    this.left = new Side(ngrams.following, ngrams);
    this.right = new Side(ngrams.preceding, ngrams);
    this.seen = new Uint8Array(wordCount(ngrams.vocabulary));
  }

  /**
   * The entropy of the best candidates, from 0 to 1, for the gap at index `gap` of `words`. Those are numbers
   * in the vocabulary, or `UNKNOWN`, and there is an `UNKNOWN` at each end.
   */
  unpredictability(words: Int32Array, gap: number): number {
    this.findContexts(words, gap);
    this.findBest();
    const { best } = this;
    let total = 0;
    for (let i = 0; i < CANDIDATES; i++) total += best[i];
    let entropy = 0;
    for (let i = 0; i < CANDIDATES && best[i] > 0; i++) entropy -= (best[i] / total) * log(best[i] / total);
    return Math.min(1, entropy / log(CANDIDATES));
  }

  private findContexts(words: Int32Array, gap: number): void {
    this.left.clear();
    this.right.clear();
    for (let length = 1; length < this.ngrams.order; length++) {
      const ngram = this.findNgram(words, gap - length, gap);
      if (ngram === UNKNOWN) break;
      this.left.addContext(ngram);
    }
    for (let length = 1; length < this.ngrams.order; length++) {
      const ngram = this.findNgram(words, gap + 1, gap + 1 + length);
      if (ngram === UNKNOWN) break;
      this.right.addContext(ngram);
    }
  }

  private findNgram(words: Int32Array, from: number, to: number): number {
    const { starts, words: lastWords } = this.ngrams.following;
    let ngram = words[from];
    for (let i = from + 1; i < to && ngram !== UNKNOWN; i++)
      ngram = findEntry(lastWords, starts[ngram], starts[ngram + 1], words[i]);
    return ngram;
  }

  private findBest(): void {
    const { left, right, best, seen } = this;
    if (++this.search > 0xff) {
      seen.fill(0);
      this.search = 1;
    }
    for (let marker = 0; marker < MARKERS.length; marker++) seen[marker] = this.search;
    best.fill(0);
    this.begin(left, right);
    this.begin(right, left);
    for (let side = left, other = right; ;) {
      const level = side.highestLevel();
      const facing = other.ceilings[other.highestLevel()];
      if (side.ceilings[level] * facing <= best[CANDIDATES - 1]) return;
      this.offer(side, other, level, TURN);
      side = other;
      other = side === left ? right : left;
    }
  }

  /** Sets each list's ceiling. A short list has no ranking, so it is offered whole. */
  private begin(side: Side, other: Side): void {
    for (let level = side.levels - 1; level >= 0; level--) {
      const length = side.to[level] - side.from[level];
      this.offer(side, other, level, length <= SHORT_LIST ? length : 0);
    }
  }

  /** Scores the next words of a list, and lowers its ceiling. */
  private offer(side: Side, other: Side, level: number, count: number): void {
    const { seen, search, best } = this;
    const { counts, following, countGrades, wordGrades } = this.ngrams;
    // The first entries of `following` are the unigrams, which fall by count and so need no ranking.
    const { words, codes, ranking } = level === 0 ? following : side.lists;
    const from = side.from[level];
    const to = side.to[level];
    const isRanked = level > 0 && to - from > SHORT_LIST;
    const end = Math.min(to, side.next[level] + count);
    for (let place = side.next[level]; place < end; place++) {
      const entry = isRanked ? from + ranking[place] : place;
      const word = words[entry];
      if (seen[word] === search) continue;
      seen[word] = search;
      const code = following.codes[word];
      const score = (side.backoff(word, level, codes[entry]) * other.backoff(word, 0, code)) / counts[code];
      let rank = CANDIDATES - 1;
      if (score <= best[rank]) continue;
      for (; rank > 0 && best[rank - 1] < score; rank--) best[rank] = best[rank - 1];
      best[rank] = score;
    }
    side.next[level] = end;
    if (end === to) side.ceilings[level] = 0;
    else if (level === 0) side.ceilings[0] = side.weights[0] * Math.sqrt(counts[codes[end]]) * (1 + 1e-9);
    else {
      const entry = from + ranking[end];
      const grade = countGrades[codes[entry]] - wordGrades[words[entry]];
      side.ceilings[level] = side.weights[level] * this.gradeCeilings[grade];
    }
  }
}
