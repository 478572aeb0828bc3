import type { Credits } from "../metric.js";
import { type Claims, deduction, placesOf } from "./autoscore.js";

/** Autoscore does not keep which response word made a claim. It is an equal one, or else one with the same start. */
export function autoscoreCredits({ texts: [said, heard], target, response, claimed }: Claims): Credits {
  const places = placesOf(response);
  const deducted = deduction(said, heard);
  return {
    said,
    heard,
    isCounted: said.map(() => true),
    credits: [...claimed].map((at) => {
      const word = target[at];
      const equal = places.get(word) ?? [];
      const by =
        (equal.length > 1 ? equal.shift() : equal[0]) ??
        response.findIndex((other) => other.startsWith(word) || word.startsWith(other));
      return {
        target: [at, at + 1],
        response: [by, by + 1],
        rule: said[at] === heard[by] ? "" : "by a rule",
      };
    }),
    remark: deducted ? `Autoscore takes off ${deducted} for repeated words.` : "",
  };
}
