import { english } from "../../../src/english.js";
import { createScorer } from "../../../src/index.js";

export const extendedScorer = (options = {}) =>
  createScorer({ metrics: ["extended_wer"], language: english, details: true, ...options });

export const scorer = extendedScorer();

/** A trial's columns, without their common prefix. */
export function figures(reference, hypothesis, using = scorer) {
  const entries = Object.entries(using.score(reference, hypothesis));
  return Object.fromEntries(entries.map(([name, value]) => [name.replace(/^extended_wer_/, ""), value]));
}

export function wordErrors(reference, hypothesis, using = scorer) {
  const { substitutions, deletions, insertions } = figures(reference, hypothesis, using);
  return substitutions + deletions + insertions;
}

export const tokensOf = (text, using = scorer) => using.align(text, "").map(({ reference }) => reference);

/** The normalised tokens of a text, with a space between them. */
export const valuesOf = (text, using = scorer) =>
  tokensOf(text, using)
    .map(({ value }) => value)
    .join(" ");

export const classesOf = (reference, hypothesis, using = scorer) =>
  using
    .align(reference, hypothesis)
    .filter(({ type }) => type === "substitution")
    .map((step) => step.class);
