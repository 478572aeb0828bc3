// In a document, the stretches without an error fold away.
import { counted } from "../../base/wording.js";
import { type Alignment, isError } from "./model.js";

/** The columns from one index up to another, which are not drawn. */
export interface Fold {
  from: number;
  to: number;
}

/** The columns that stay on either side of an error. */
const CONTEXT = { words: 3, phonemes: 2, characters: 15 };
/** With more columns than this, an alignment is read as a document. */
const SENTENCE = { words: 80, phonemes: 60, characters: 400 };

export const isDocument = ({ unit, columns }: Alignment): boolean => columns.length > SENTENCE[unit];

/** In order, the index of each column that is drawn, and the folds between them. */
export function folded({ unit, columns }: Alignment): (number | Fold)[] {
  const context = CONTEXT[unit];
  const items: (number | Fold)[] = [];
  for (let at = 0; at <= columns.length;) {
    let next = at;
    while (next < columns.length && !isError(columns[next])) next++;
    const from = at > 0 ? at + context : 0;
    const to = next < columns.length ? next - context : next;
    // A fold must hide more than it takes.
    const folds = to - from > context;
    for (; at <= next; at++) {
      if (folds && at === from) items.push({ from, to: (at = to) });
      if (at < columns.length) items.push(at);
    }
  }
  return items;
}

export function foldLabel({ unit, columns }: Alignment, { from, to }: Fold): string {
  if (unit === "characters") return counted(to - from, "character");
  const said = columns.slice(from, to).flatMap(({ said }) => said?.match(/\S*[\p{L}\p{N}]\S*/gu) ?? []);
  return counted(said.length || to - from, "word");
}
