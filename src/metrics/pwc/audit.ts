// What was credited and why, for people to check.
import type { Run } from "../../text/word-lists.js";
import type { Expansion, Note } from "../metric.js";
import type { Counter } from "./counter.js";
import { EXACT } from "./protocol.js";
import type { Word } from "./word-facts.js";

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
