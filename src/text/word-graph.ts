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
}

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
      for (const next of graphs[behind][nodes[behind]] ?? []) follow(behind, next, rest);
    }
    nodes[side] -= length;
    paths[side].pop();
  }

  const byInitial = new Map<number, { at: number; arc: Kind }[]>();
  graphs[1].forEach((arcs, at) => {
    for (const arc of arcs) {
      const initial = arc.letters.charCodeAt(0);
      if (arc.letters && !byInitial.get(initial)?.push({ at, arc })) byInitial.set(initial, [{ at, arc }]);
    }
  });
  for (; row < graphs[0].length; row++) {
    for (const first of graphs[0][row]) {
      paths[0][0] = first;
      for (const { at, arc } of byInitial.get(first.letters.charCodeAt(0)) ?? []) {
        [column, budget, firstHere] = [at, MOST_ARCS, links.length];
        nodes[0] = row + first.length;
        nodes[1] = at;
        follow(1, arc, first.letters);
      }
    }
  }
  return links;
}
