// A keyword must be a word of the reference, so it follows the reading that is chosen there.
import type { Item, Word } from "../../text/markup/parse.js";
import type { Reading } from "./graph-path.js";
import { readingsOf } from "./own-choice.js";

export const textOf = (readings: Reading[]): string =>
  readings.flatMap(({ words }) => words.map(({ text }) => text)).join(" ");

/**
 * Ties each keyword to the first free item of the reference that can be read as it, and gives that item the keyword's
 * further forms. The result gives the keywords of a reading.
 */
export function tieKeywords(
  keywords: Item[],
  reference: Item[],
  rewrite: (text: string) => string,
): (readings: Reading[]) => string {
  const formsOf = (item: Item): string[] => readingsOf(item).map((reading) => rewrite(textOf([reading])));
  const free = reference.map(formsOf);
  const ties = keywords.map((keyword) => {
    const forms = formsOf(keyword);
    const place = free.findIndex((known) => known.some((form) => form && forms.includes(form)));
    if (place < 0) return textOf(readingsOf(keyword).slice(0, 1));
    const { start, end } = reference[place];
    if (forms.some((form) => !free[place].includes(form))) {
      const others = readingsOf(keyword).map(({ words }) =>
        words.map((word): Word => ({ ...word, start, end })),
      );
      reference[place] = {
        start,
        end,
        alternatives: [[reference[place]], ...others.filter(({ length }) => length > 0)],
      };
    }
    free[place] = [];
    return place;
  });
  return (readings) => ties.map((tie) => (typeof tie === "string" ? tie : textOf([readings[tie]]))).join(" ");
}
