// What was credited and why, for people to check.
import type { Chunk } from "../../text/chunk.js";
import type { Credits, Expansion, Note, Tally } from "../metric.js";
import { wordDistance } from "../word-distance.js";
import type { Counter } from "./counter.js";
import type { Run } from "./matching.js";
import { EXACT } from "./protocol.js";
import { LONGEST_WORD, type Word } from "./word-facts.js";

export const NEAR_MISSES = "near_misses";
/** In a long text, how many spare response words on either side of the likely place are tried for a near miss. */
const REACH = 20;

const textOf = (words: readonly Word[], run: Run): string =>
  words
    .slice(...run)
    .map(({ text }) => text)
    .join(" ");

/** Each credit that is not an exact match, as `water=wayer (typos)`. */
export function creditsNote(counter: Counter): Note {
  return {
    name: "pwc_credits",
    write(chunk, out) {
      for (let t = 0; t < chunk.size; t++) {
        if (!counter.mayForgive[t]) {
          out.push("");
          continue;
        }
        const { trial, credits } = counter.audit(chunk, t);
        const forgiven = credits.flatMap(({ target, response, ground }) =>
          ground === EXACT
            ? []
            : `${textOf(trial.target, target)}=${textOf(trial.response, response)} (${counter.grounds[ground].name})`,
        );
        out.push(forgiven.join("; "));
      }
    },
  };
}

export function creditsOf(counter: Counter, chunk: Chunk): Credits {
  counter.load(chunk);
  const { trial, credits } = counter.audit(chunk, 0);
  return {
    said: trial.target.map(({ text }) => text),
    heard: trial.response.map(({ text }) => text),
    isCounted: trial.isCounted,
    credits: credits.map((credit) => ({
      ...credit,
      rule: credit.ground === EXACT ? undefined : counter.grounds[credit.ground].name,
    })),
  };
}

/** A row for each word that counts. */
export function wordRows(counter: Counter): Expansion {
  return {
    columns: ["word_position", "word", "word_correct", "word_response", "word_rule"],
    collect(chunk, add) {
      for (let t = 0; t < chunk.size; t++) {
        const { trial, credits } = counter.audit(chunk, t);
        const outcomes = trial.target.map((): (string | number)[] => [0, "", ""]);
        for (const { target, response, ground } of credits)
          outcomes.fill([1, textOf(trial.response, response), counter.grounds[ground].name], ...target);
        trial.target.forEach(({ text }, i) => trial.isCounted[i] && add(t, [i + 1, text, ...outcomes[i]]));
      }
    },
  };
}

/** The edits between two words, as a share of the longer. */
function unlikeness(a: Word, b: Word): number {
  if (a.text.length + b.text.length > 4 * LONGEST_WORD) return 1;
  const [edits, longer] = wordDistance(a.text, b.text);
  return edits / longer;
}

function collectNearMisses(counter: Counter, chunk: Chunk, t: number, add: (a: Word, b: Word) => void): void {
  const { trial, credits } = counter.audit(chunk, t);
  const isMissed = [...trial.isCounted];
  const isSpare = trial.response.map(() => true);
  for (const { target, response } of credits) {
    isMissed.fill(false, ...target);
    isSpare.fill(false, ...response);
  }
  const missed = trial.target.filter((_, i) => isMissed[i]);
  const spare = trial.response.filter((_, j) => isSpare[j]);
  const pairs = missed.flatMap((word, i) => {
    const from = Math.max(0, Math.round((i * spare.length) / missed.length) - REACH);
    return spare
      .slice(from, from + 2 * REACH)
      .map((other, k) => ({ i, j: from + k, apart: unlikeness(word, other) }));
  });
  const taken = new Set<number>();
  for (const { i, j } of pairs.filter(({ apart }) => apart <= 0.5).sort((a, b) => a.apart - b.apart)) {
    if (taken.has(i) || taken.has(~j)) continue;
    taken.add(i).add(~j);
    add(missed[i], spare[j]);
  }
}

/** Missed target words, each with the spare response word most like it, if at least half of the letters agree. */
export function nearMisses(counter: Counter): Tally {
  return {
    name: NEAR_MISSES,
    collect(chunk, add) {
      counter.load(chunk);
      for (let t = 0; t < chunk.size; t++) collectNearMisses(counter, chunk, t, (a, b) => add(t, a.id, b.id));
    },
    label: (item) => counter.facts.words[item].text,
  };
}
