import fc from "fast-check";
import { expect, test } from "vitest";
import { FORMATTING } from "../../../src/metrics/steps.js";
import { check } from "../../support/sequences.js";
import { ordinal, spell } from "../../support/spelled-numbers.js";
import { extendedScorer, scorer, wordErrors } from "./support.js";

const WORDS =
  `one two five nine ten twelve fifteen nineteen twenty forty hundred thousand million first second third
  twenty-one one-way first-year and a half oh point double minus plus dollars cents pounds percent per cent 5 20 1990 2.5
  $3 7% 10:30 1/2 2-3 June May Oct the men came at to of I I'm it's don't US HMM UH um mm ST DR Dr St Gen rep No III B
  km PM colour e-mail no one's CAD 5'10" 6' 3%/year 23 days Mon-Fri 100W in part`.split(/\s+/);

test("a text scores 0 against itself without capitals and sentence punctuation", () => {
  const word = fc.tuple(
    fc.constantFrom(...WORDS),
    fc.constantFrom("", "", "", "", ",", ".", "?", ";"),
    fc.nat(5),
  );
  const property = fc.property(fc.array(word, { maxLength: 14, size: "max" }), (words) => {
    const text = words
      .map(([w, mark, odds]) => (odds ? w : w[0].toUpperCase() + w.slice(1)) + mark)
      .join(" ");
    const bare = words.map(([w]) => w.toLowerCase()).join(" ");
    expect([text, wordErrors(text, bare), wordErrors(bare, text)]).toEqual([text, 0, 0]);
  });
  check(property, 1500);
});

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const two = (n) => String(n).padStart(2, "0");
const digits = (text) => [...String(text)].map((digit) => spell(digit)).join(" ");
const pair = (n) => (n < 10 ? `oh ${spell(n)}` : spell(n));
const between = (min, max) => fc.integer({ min, max });

/** The values that make each kind, how it is written, and the ways in which it is said. */
const KINDS = {
  number: [[between(0, 3_000_000)], (n) => `${n}`, (n) => [spell(n), spell(n, "-", "and "), digits(n)]],
  decimal: [
    [between(0, 999), between(0, 99)],
    (a, b) => `${a}.${two(b)}`,
    (a, b) => [`${spell(a)} point ${digits(two(b))}`],
  ],
  year: [
    [between(10, 20), between(1, 99)],
    (a, b) => `${a}${two(b)}`,
    (a, b) => [`${spell(a)} ${pair(b)}`, spell(100 * a + b)],
  ],
  range: [
    [between(1, 99), between(1, 99)],
    (a, b) => `${a}-${a + b}`,
    (a, b) => [`${spell(a)} to ${spell(a + b)}`],
  ],
  date: [
    [between(0, 11), between(1, 28), between(10, 99)],
    (m, d, y) => `${MONTHS[m]} ${d}, 19${y}`,
    (m, d, y) => ["", "the "].map((the) => `${MONTHS[m]} ${the}${ordinal(spell(d))} nineteen ${spell(y)}`),
  ],
  "day first": [
    [between(0, 11), between(1, 28)],
    (m, d) => `${d} ${MONTHS[m].slice(0, 3)}`,
    (m, d) => [`the ${ordinal(spell(d))} of ${MONTHS[m]}`],
  ],
  time: [
    [between(1, 12), between(0, 59)],
    (h, m) => `${h}:${two(m)}pm`,
    (h, m) => (m ? [pair(m)] : ["", "o'clock"]).map((rest) => `${spell(h)} ${rest} p.m.`),
  ],
  amount: [
    [between(1, 2500), between(1, 99)],
    (a, c) => `$${a}.${two(c)}`,
    (a, c) =>
      [`and ${spell(c)} cents`, `${spell(c)} cents`, pair(c)].map((rest) => `${spell(a)} dollars ${rest}`),
  ],
  measure: [
    [between(2, 2500)],
    (n) => `${n}kg`,
    (n) => [`${spell(n)} kilograms`, `${spell(n, " ", "and ")} kilos`],
  ],
};

test.each(Object.entries(KINDS))(
  "a written %s matches its spoken forms, and no other value's",
  (_, [ranges, write, say]) => {
    const values = fc.tuple(...ranges);
    const property = fc.property(values, values, fc.nat(ranges.length - 1), (own, others, changed) => {
      const other = own.with(changed, others[changed]);
      const errors = (a, b) => [a, b, wordErrors(`it was ${a} again`, `it was ${b} again`) > 0];
      const written = write(...own);
      for (const said of say(...own)) {
        expect(errors(written, said)).toEqual([written, said, false]);
        expect(errors(said, written)).toEqual([said, written, false]);
      }
      if (other[changed] === own[changed]) return;
      for (const text of [write(...other), ...say(...other)])
        expect(errors(written, text)).toEqual([written, text, true]);
    });
    check(property, 150);
  },
);

test("a text of 2,000,000 characters is scored, and a longer one refused", () => {
  const words = Array.from({ length: 400_000 }, (_, i) =>
    i % 1000 ? `q${String.fromCharCode(97 + (i % 23), 97 + (i % 19), 97 + (i % 17))}` : "9:15",
  );
  const text = words.join(" ").padEnd(2_000_000);
  const heard = words.map((word, i) =>
    word === "9:15" ? "nine fifteen" : i % 1000 === 500 ? "x" : i % 100 === 50 ? "" : word,
  );
  expect(wordErrors(text, heard.filter(Boolean).join(" "))).toBe(4400);
  expect(() => wordErrors(`${text} `, "a")).toThrow(/at most 2,000,000/);
}, 120_000);

test("a batch's counts, which take shortcuts, are those of the route that is shown", () => {
  const brief = extendedScorer({ details: false });
  const words = [...WORDS, "cent", "th", "zero", "1", "05", ".5", "hundreds", "-4", "six,"];
  const text = fc.array(fc.constantFrom(...words), { maxLength: 6 }).map((chosen) => chosen.join(" "));
  const property = fc.property(text, text, (a, b) => {
    const errors = scorer
      .align(a, b)
      .filter((step) => step.type !== "hit" && !FORMATTING.includes(step.class));
    expect([a, b, wordErrors(a, b)]).toEqual([a, b, errors.length]);
    expect(brief.scoreBatch([a], [b]).extended_wer[0]).toBe(scorer.score(a, b).extended_wer);
  });
  check(property, 1000);
});
