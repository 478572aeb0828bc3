// The largest matching of one trial. Equal words are one capacity, so long texts make small problems.
import { type PhraseRule, type Run, append } from "../../text/word-lists.js";
import { type Choice, pack } from "./packing.js";
import { EXACT, type Ground } from "./protocol.js";
import type { Word } from "./word-facts.js";

export interface Trial {
  readonly target: readonly Word[];
  readonly response: readonly Word[];
  /** For each target word. */
  readonly isCounted: readonly boolean[];
}

export interface Credit {
  readonly target: Run;
  readonly response: Run;
  readonly ground: number;
}

/** A word or a run of words, with every place where it stands on one side. */
interface Term {
  /** The index of its capacity. */
  readonly id: number;
  readonly length: number;
  /** How many of its words count. */
  readonly counted: number;
  readonly starts: Set<number>;
}

interface Link {
  readonly target: Term;
  readonly response: Term;
  ground: number;
}

/** Runs that overlap. All such knots that are alike share their choices, as `copies`. */
interface Knot {
  readonly runs: { offset: number; term: Term; choice?: number }[];
  readonly copies: number[];
}

class Side {
  /** The term of each single word. */
  readonly singles: Term[];
  readonly byWord = new Map<Word, Term>();
  private readonly uncounted = new Map<Word, Term>();
  private readonly phrases = new Map<string, Term>();
  private knots: Knot[] = [];

  constructor(
    readonly words: readonly Word[],
    private readonly capacities: number[],
    isCounted?: readonly boolean[],
  ) {
    this.singles = words.map((word, at) => {
      const counted = Number(isCounted?.[at] ?? true);
      const term = this.enter(counted ? this.byWord : this.uncounted, word, at, 1, counted);
      capacities[term.id]++;
      return term;
    });
  }

  termOf([from, to]: Run): Term {
    if (to - from === 1) return this.singles[from];
    const parts = this.singles.slice(from, to);
    const counted = parts.reduce((sum, part) => sum + part.counted, 0);
    return this.enter(this.phrases, parts.map(({ id }) => id).join(), from, to - from, counted);
  }

  /** Adds a choice for each run: to take it uses up its words and its places, and makes room for its links. */
  offerRuns(choices: Choice[]): void {
    const runs = [...this.phrases.values()].flatMap((term) =>
      [...term.starts].map((start) => ({ start, term })),
    );
    runs.sort((a, b) => a.start - b.start);
    const alike = new Map<string, Knot>();
    for (let r = 0; r < runs.length;) {
      const first = runs[r].start;
      const knot: Knot = { runs: [], copies: [] };
      for (let end = first + 1; runs[r]?.start < end; r++) {
        knot.runs.push({ offset: runs[r].start - first, term: runs[r].term });
        end = Math.max(end, runs[r].start + runs[r].term.length);
      }
      const key = knot.runs.map(({ offset, term }) => [offset, term.id]).join();
      if (!alike.has(key)) alike.set(key, knot);
      alike.get(key)?.copies.push(first);
    }
    for (const { runs, copies } of (this.knots = [...alike.values()])) {
      const places: number[] = [];
      for (const run of runs) {
        const uses = new Map([[run.term.id, -1]]);
        for (let at = run.offset; at < run.offset + run.term.length; at++) {
          const { id } = this.singles[copies[0] + at];
          uses
            .set(id, (uses.get(id) ?? 0) + 1)
            .set((places[at] ??= this.capacities.push(copies.length) - 1), 1);
        }
        run.choice = choices.push({ worth: 0, uses }) - 1;
      }
    }
  }

  /** Leaves each term only the starts that are free, once the runs that were taken have their places. */
  placeRuns(amounts: number[]): void {
    for (const { starts } of this.phrases.values()) starts.clear();
    for (const { runs, copies } of this.knots) {
      // No place is asked for more often than there are copies, so from left to right there is always one free.
      const freeFrom = copies.map(() => 0);
      for (const { offset, term, choice } of runs) {
        for (let copy = 0, left = amounts[choice as number]; left > 0; copy++) {
          if (freeFrom[copy] > offset) continue;
          freeFrom[copy] = offset + term.length;
          const start = copies[copy] + offset;
          term.starts.add(start);
          for (let at = start; at < start + term.length; at++) this.singles[at].starts.delete(at);
          left--;
        }
      }
    }
  }

  private enter<Key>(terms: Map<Key, Term>, key: Key, start: number, length: number, counted: number): Term {
    let term = terms.get(key);
    if (!term)
      terms.set(key, (term = { id: this.capacities.push(0) - 1, length, counted, starts: new Set() }));
    term.starts.add(start);
    return term;
  }
}

type AddLink = (target: Term, response: Term, ground: number) => void;

function linkWords(target: Side, response: Side, add: AddLink): void {
  const spellings = new Map<Word, Term[]>();
  for (const [word, term] of target.byWord) append(spellings, word.same, term);
  for (const [word, term] of response.byWord) {
    for (const same of spellings.get(word.same) ?? []) add(same, term, EXACT);
    for (const { target: meant, ground } of word.standsFor) {
      const other = target.byWord.get(meant);
      if (other) add(other, term, ground);
    }
  }
}

/** `runs` has those of the target, and those of the response. */
function linkRuns(sides: Side[], runs: Run[][], ground: number, add: AddLink): void {
  const [targets, responses] = sides.map((side, s) => new Set(runs[s].map((run) => side.termOf(run))));
  for (const target of targets) for (const response of responses) add(target, response, ground);
}

function linkPhrases(sides: Side[], rule: PhraseRule, ground: number, add: AddLink): void {
  const texts = sides.map(({ words }) => words.map(({ text }) => text));
  for (const s of [0, 1]) {
    if (rule.isSign && !sides.some(({ words }) => words.some(({ isSign }) => isSign))) return;
    const marked = new Map<string, Run[]>();
    const plain = new Map<string, Run[]>();
    rule.marked(texts[s], (from, to, key) => append(marked, key, [from, to]), s === 0);
    if (marked.size === 0) continue;
    // A look at a key's length spares hashing most of them.
    const longest = [...marked.keys()].reduce((most, { length }) => Math.max(most, length), 0);
    rule.plain(
      texts[1 - s],
      (from, to, key) => key.length <= longest && marked.has(key) && append(plain, key, [from, to]),
      s === 1,
    );
    for (const [key, runs] of plain) {
      const own = marked.get(key) as Run[];
      linkRuns(sides, s === 0 ? [own, runs] : [runs, own], ground, add);
    }
  }
}

/** Which neighbours must agree. A repeated word is credited where its neighbours say that it was heard. */
const CONTEXTS = [[true, true], [true, false], [false, true], []];

function placeLinks(sides: Side[], links: Link[], amounts: number[]): Credit[] {
  const credits: Credit[] = [];
  const place = (l: number, from: number, at: number): void => {
    const { target, response, ground } = links[l];
    credits.push({ target: [from, from + target.length], response: [at, at + response.length], ground });
    target.starts.delete(from);
    response.starts.delete(at);
    amounts[l]--;
  };
  // Most words stand once on each side, and leave no choice.
  links.forEach(({ target: { starts: said }, response: { starts: heard } }, l) => {
    if (amounts[l] > 0 && said.size + heard.size === 2) place(l, [...said][0], [...heard][0]);
  });
  for (const [before, after] of CONTEXTS) {
    // The end of a text agrees with nothing, so it is given a name that differs by side.
    const contextOf = (s: number, { length }: Term, at: number): number => {
      const nameAt = (i: number): number => sides[s].words[i]?.same.id ?? ~s;
      return (before ? nameAt(at - 1) * 2 ** 26 : 0) + (after ? nameAt(at + length) : 0);
    };
    for (let l = 0; l < links.length; l++) {
      if (amounts[l] === 0) continue;
      const { target, response } = links[l];
      const waiting = new Map<number, number[]>();
      for (const at of [...response.starts].reverse()) append(waiting, contextOf(1, response, at), at);
      for (const from of target.starts) {
        const at = amounts[l] > 0 ? waiting.get(contextOf(0, target, from))?.pop() : undefined;
        if (at !== undefined) place(l, from, at);
      }
    }
  }
  return credits.sort((a, b) => a.target[0] - b.target[0]);
}

export interface Matching {
  /** How many of the counted words are credited. */
  readonly correct: number;
  /** In the order of the target. Call it once. */
  credits(): Credit[];
}

/**
 * Credits the most counted words that can be, using each word of either side at most once. Among such matchings
 * it prefers exact matches. Undefined if the search would take too long.
 */
export function largestMatching(trial: Trial, grounds: readonly Ground[]): Matching | undefined {
  const capacities: number[] = [];
  const sides = [new Side(trial.target, capacities, trial.isCounted), new Side(trial.response, capacities)];
  const found = new Map<number, Link>();
  const add: AddLink = (target, response, ground) => {
    const key = target.id * 2 ** 26 + response.id;
    if (target.counted > 0 && ground < (found.get(key)?.ground ?? Infinity))
      found.set(key, { target, response, ground });
  };
  linkWords(sides[0], sides[1], add);
  for (const [ground, { phrases, runs }] of grounds.entries()) {
    if (phrases) linkPhrases(sides, phrases, ground, add);
    runs?.find(trial.target, trial.response, (...found) => linkRuns(sides, found, ground, add));
  }
  // Sorted, so that ties do not depend on the order in which words were first met.
  const links = [...found].sort(([a], [b]) => a - b).map(([, link]) => link);
  const unit = 2 * (trial.target.length + 1);
  const choices: Choice[] = links.map(({ target, response, ground }) => ({
    worth: target.counted * unit + Number(ground === EXACT),
    uses: new Map().set(target.id, 1).set(response.id, 1),
  }));
  for (const side of sides) side.offerRuns(choices);
  const amounts = pack(choices, capacities, unit);
  return (
    amounts && {
      correct: links.reduce((sum, { target }, l) => sum + target.counted * amounts[l], 0),
      credits() {
        for (const side of sides) side.placeRuns(amounts);
        return placeLinks(sides, links, amounts);
      },
    }
  );
}
