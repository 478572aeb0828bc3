// The text that stands for an alignment's steps, in a terminal and in a page alike.
import type { Step } from "../metrics/steps.js";
import type { Token } from "../text/tokens.js";

type Side = "reference" | "hypothesis";

/** Differences of these classes are not word errors. */
export const FORMATTING = ["compound", "capitalisation", "punctuation"];

export const shownToken = (token: Token | null): string | null =>
  token &&
  (token.value === " "
    ? "␣"
    : [...token.value].length === 1 && token.text.length > 2
      ? token.value
      : token.text);

/** The original text of one side. Where several tokens stand for one stretch of it, their values. */
export function originalCells(steps: Step[], side: Side): (string | null)[] {
  const sharers = new Map<number, number>();
  for (const { [side]: token } of steps)
    if (token) sharers.set(token.start, (sharers.get(token.start) ?? 0) + 1);
  return steps.map(
    ({ [side]: token }) =>
      token && (sharers.get(token.start) === 1 ? token.text : token.value).replace(/\s+/g, " "),
  );
}

/** The words of each group of an alignment of phonemes, in the order that the groups start. */
export function wordGroups(steps: Step[]): (Record<Side, string | null> & Pick<Step, "type" | "class">)[] {
  const groups: Step[][] = [];
  for (const step of steps) if (step.words) (groups[step.words.group] ??= []).push(step);
  return groups.map((group) => {
    const [reference, hypothesis] = (["reference", "hypothesis"] as const).map((side) => {
      const spans = new Map(
        group.flatMap((step) => step[side] ?? []).map(({ start, text }) => [start, text]),
      );
      return spans.size > 0 ? [...spans.values()].join(" ") : null;
    });
    return { reference, hypothesis, type: group[0].words?.type ?? "hit", class: group[0].class };
  });
}
