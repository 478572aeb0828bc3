// The fitted formulas. docs/graded-error.md says how they were fitted.

/** The last digit of `**` differs between engines, and that of a square root does not. */
const toThreeQuarters = (x: number): number => Math.sqrt(x * Math.sqrt(x));

/** How much word there is to lose. `isFunctionWord` is undefined in a language that has no list of them. */
export function weightOf(letters: number, isFunctionWord?: boolean): number {
  if (isFunctionWord === undefined) return toThreeQuarters(letters / 5);
  return Math.sqrt(letters / 5) * (isFunctionWord ? 0.6 : 1);
}

/** From the shares of a word's letters and of its sounds that are wrong. */
export const damageOf = (letters: number, sounds: number): number =>
  0.04 + 0.96 * toThreeQuarters(0.6 * letters + 0.4 * sounds);

export const IN_HYPOTHESIS = 0.5;
export const REPEATED = 0.4;

/** The 10 makes it nearly a count on short texts, and a rate on long ones. */
export const scoreOf = (wordCosts: number, accents: number, formatting: number, length: number): number =>
  (wordCosts + 0.1 * accents + 0.3 * Math.sqrt(formatting)) / (length + 10);
