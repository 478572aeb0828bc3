// Made-up studies whose true error rate is known.
import { seeded } from "../support/sequences.js";

const WORDS = "abcdefghijklmn".split("");

export function simulator(seed) {
  const random = seeded(seed);
  const uniform = () => random(1 << 24) / (1 << 24);
  const sentence = () => WORDS.slice(0, 3 + random(10));
  /** Each word is replaced with this chance, by one that no reference holds. */
  const hear = (words, rate) => words.map((word) => (uniform() < rate ? "x" : word)).join(" ");
  /** Evenly spread, `width` either side of `middle`. */
  const around = (middle, width) => middle + width * (2 * uniform() - 1);
  return { random, sentence, hear, around };
}

/** The listeners have unequal numbers of trials. `rates` gives a listener's rate for each system. */
export function study({ random, sentence, hear }, listeners, trials, rates) {
  const made = { references: [], systems: [], cluster: [] };
  for (let listener = 0; listener < listeners; listener++) {
    const own = rates();
    for (let t = trials + random(trials); t > 0; t--) {
      const words = sentence();
      made.references.push(words.join(" "));
      own.forEach((rate, s) => (made.systems[s] ??= []).push(hear(words, rate)));
      made.cluster.push(listener);
    }
  }
  return made;
}

export function shareOf(runs, test) {
  let passed = 0;
  for (let run = 0; run < runs; run++) if (test()) passed++;
  return passed / runs;
}
