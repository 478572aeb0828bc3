// A text as a graph of words, and the stretches in which two such graphs say the same.
//
// The nodes are the gaps between a text's pieces. An arc is one reading of one or more pieces: "10:30" has an arc
// "ten thirty" and an arc "half past ten". Nothing here knows where an arc came from, so the alternatives of a marked-up
// reference can be arcs as well.
import type { Piece } from "./pieces.js";

export interface Arc {
  /** How many pieces it reads. */
  readonly length: number;
  /** Its words without their spaces. An arc without letters can be crossed, but starts and ends no link. */
  readonly letters: string;
  /** `headOf` its letters. */
  readonly head: number;
}

/** A bit for the first letter, or none. Arcs that share no bit start no link. */
export const headOf = (letters: string): number => (letters ? 1 << letters.charCodeAt(0) : 0);

/** For each piece, the arcs that start with it. */
export type WordGraph<Kind extends Arc> = readonly (readonly Kind[])[];

/** The pieces from `row` up to `endRow` in the reference say what those from `column` up to `endColumn` do. */
export interface Link {
  row: number;
  column: number;
  endRow: number;
  endColumn: number;
}

/** What a language knows of the ways to write the same speech. */
export interface Speech {
  /** Whether a piece may match something that has other letters. Few do, so most errors need no second look. */
  hasReadings(piece: Piece): boolean;
  /** Whether a piece must not simply match another of its value, as "one thousand fifteen" and "ten fifteen". */
  isSetApart(piece: Piece): boolean;
  links(reference: readonly Piece[], hypothesis: readonly Piece[]): Link[];
}

/** Readings multiply, so a walk from one pair of pieces gives up after this many arcs. */
const MOST_ARCS = 4000;

function headsOf(arcs: readonly Arc[]): number {
  let bits = 0;
  for (let k = 0; k < arcs.length; k++) bits |= arcs[k].head;
  return bits;
}

/**
 * Every shortest pair of paths that spell the same letters, if `agree` finds that they are the same speech.
 * Links are in the order of their rows.
 */
export function linksBetween<Kind extends Arc>(
  graphs: readonly [WordGraph<Kind>, WordGraph<Kind>],
  agree: (reference: readonly Kind[], hypothesis: readonly Kind[]) => boolean,
): Link[] {
  const links: Link[] = [];
  const paths: [Kind[], Kind[]] = [[], []];
  const nodes = [0, 0];
  let [row, column, budget, firstHere] = [0, 0, 0, 0];

  function arrive(): void {
    const [endRow, endColumn] = nodes;
    for (let k = firstHere; k < links.length; k++)
      if (links[k].endRow === endRow && links[k].endColumn === endColumn) return;
    if (agree(paths[0], paths[1])) links.push({ row, column, endRow, endColumn });
  }

  /** `side` has yet to spell `owed`. */
  function follow(side: number, arc: Kind, owed: string): void {
    const { letters, length } = arc;
    const isShort = owed.startsWith(letters);
    if ((!isShort && !letters.startsWith(owed)) || budget-- < 0) return;
    paths[side].push(arc);
    nodes[side] += length;
    if (letters === owed) arrive();
    else {
      const behind = isShort ? side : 1 - side;
      const rest = isShort ? owed.slice(letters.length) : letters.slice(owed.length);
      const head = headOf(rest);
      for (const next of graphs[behind][nodes[behind]] ?? [])
        if (next.head === head || !next.head) follow(behind, next, rest);
    }
    nodes[side] -= length;
    paths[side].pop();
  }

  const [references, hypotheses] = graphs;
  const columnHeads = hypotheses.map(headsOf);
  for (; row < references.length; row++) {
    const heads = headsOf(references[row]);
    for (column = 0; column < hypotheses.length; column++) {
      // Pieces with the very same arcs need no link of their own.
      if (!(heads & columnHeads[column]) || references[row] === hypotheses[column]) continue;
      budget = MOST_ARCS;
      firstHere = links.length;
      for (const first of references[row]) {
        paths[0][0] = first;
        nodes[0] = row + first.length;
        nodes[1] = column;
        for (const arc of hypotheses[column]) if (arc.head & first.head) follow(1, arc, first.letters);
      }
    }
  }
  return links;
}
