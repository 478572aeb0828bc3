// Times, fractions and the like keep their digits, but learn how they are said, so that a compound can meet that.
import type { Normalizer } from "../normalizers.js";
import { pieceOf } from "../pieces.js";
import { ordinalOf, spellBelowHundred } from "./number-words.js";

function spoken(first: number, mark: string, digits: string): string {
  const second = Number(digits);
  const start = spellBelowHundred(first);
  if (mark === "/" && first < second && second <= 10) {
    const part = second === 2 ? "half" : second === 4 ? "quarter" : ordinalOf(spellBelowHundred(second));
    return `${start} ${part}${first > 1 ? "s" : ""}`;
  }
  if (mark === ":" && digits === "00") return `${start} o'clock`;
  return `${start} ${/^0\d/.test(digits) ? "oh " : ""}${spellBelowHundred(second)}`;
}

export const spokenDigits: Normalizer = {
  name: "numbers",
  isSilent: true,
  rewrite({ kind, value, start, end }) {
    const parts = kind === "number" && /^(\d\d?)([:/])(\d\d?)$/.exec(value);
    return parts
      ? [pieceOf(kind, value, spoken(Number(parts[1]), parts[2], parts[3]), start, end)]
      : undefined;
  },
};
