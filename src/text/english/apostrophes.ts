// "We'll" must equal "we will", and also "well", as it does under `basic`. No one reading can do both, so a
// hypothesis is read as its reference is written wherever the two differ only by such an apostrophe.
import { type Pairs, symbolCount, withRoom } from "../../kernels/pairs.js";
import { type Piece, moved } from "../pieces.js";
import type { Link } from "../word-graph.js";
import type { Twins } from "../written-language.js";

/** Each is another word without its apostrophe. There are 16, so that a form and its twin differ in one bit. */
const MARKED =
  "it's let's we'll we're we'd i'll i'd he'll she'll she'd who're 'cause 'em 'bout 'tis one's".split(" ");
const FORMS = [...MARKED, ...MARKED.map((form) => form.replace("'", ""))];

/** A source may also hold fillers. */
function formOf({ source }: Piece): number {
  return source.includes(" ")
    ? Math.max(...source.split(" ").map((word) => FORMS.indexOf(word)))
    : FORMS.indexOf(source);
}

function endOf(pieces: readonly Piece[], at: number): number {
  while (pieces[++at]?.source === "");
  return at;
}

function wordBeside(pieces: readonly Piece[], at: number, way: number): string {
  while (pieces[at]?.kind === "punctuation") at += way;
  return pieces[at]?.value.toLowerCase().replace("'", "") ?? "";
}

/** Ways to name the place of these pieces, the most exact first. */
function placesOf(pieces: readonly Piece[], from: number, to: number): string[] {
  const [before, after] = [wordBeside(pieces, from - 1, -1), wordBeside(pieces, to, 1)];
  return [`${before}|${after}`, `${before}|*`, `*|${after}`, "*"];
}

function links(reference: readonly Piece[], hypothesis: readonly Piece[]): Link[] {
  /** Where the reference first has some words in some place. */
  const rows = new Map<string, number>();
  const note = (name: string | number, from: number, to: number): void => {
    for (const place of placesOf(reference, from, to))
      if (!rows.has(`${name} ${place}`)) rows.set(`${name} ${place}`, from);
  };
  const forms = hypothesis.map(formOf);
  /** The words of the hypothesis's contractions, which the reference may have in full. */
  const inFull = new Map<string, Map<string, number>>();
  forms.forEach((form, at) => {
    if (form < 0 || hypothesis[at + 1]?.source !== "") return;
    const [first, second] = [hypothesis[at].written, hypothesis[at + 1]];
    if (!inFull.has(first)) inFull.set(first, new Map());
    for (const word of second.readings ?? [second.written]) inFull.get(first)?.set(word, form);
  });
  reference.forEach((piece, at) => {
    const form = formOf(piece);
    const spelledOut = inFull.get(piece.written)?.get(reference[at + 1]?.written);
    if (form >= 0) note(form, at, endOf(reference, at));
    else if (spelledOut !== undefined) note(spelledOut, at, at + 2);
  });
  return forms.flatMap((form, column) => {
    if (form < 0) return [];
    const endColumn = endOf(hypothesis, column);
    for (const place of placesOf(hypothesis, column, endColumn)) {
      if (rows.has(`${form} ${place}`)) break;
      const row = rows.get(`${form ^ MARKED.length} ${place}`);
      if (row !== undefined && formOf(reference[row]) >= 0)
        return [{ row, column, endRow: endOf(reference, row), endColumn }];
    }
    return [];
  });
}

function replaced(
  hypothesis: readonly Piece[],
  reference: readonly Piece[],
  place: (piece: Piece, link: Link) => Piece,
): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  for (const link of links(reference, hypothesis)) {
    while (at < link.column) pieces.push(hypothesis[at++]);
    for (let row = link.row; row < link.endRow; row++) pieces.push(place(reference[row], link));
    at = link.endColumn;
  }
  return pieces.concat(hypothesis.slice(at));
}

/** For each list of a reader's pieces, a bit for each piece's form. */
const knownBits = new WeakMap<readonly Piece[], number[]>();

function bitsOf(pieces: readonly Piece[]): number[] {
  const bits = knownBits.get(pieces) ?? [];
  knownBits.set(pieces, bits);
  while (bits.length < pieces.length) {
    const form = formOf(pieces[bits.length]);
    bits.push(form < 0 ? 0 : 1 << form);
  }
  return bits;
}

export const apostropheTwins: Twins = {
  readLike: (hypothesis, reference) =>
    replaced(hypothesis, reference, (piece, { column, endColumn }) =>
      moved(piece, hypothesis[column].start, hypothesis[endColumn - 1].end),
    ),

  reconcile(ids: Pairs, pieces) {
    const { size, symbols, bounds } = ids;
    const bits = bitsOf(pieces);
    const side = (s: number): Int32Array => symbols.subarray(bounds[s], bounds[s + 1]);
    const formsIn = (s: number): number => {
      let forms = 0;
      for (let i = bounds[s]; i < bounds[s + 1]; i++) forms |= bits[symbols[i]];
      return forms;
    };
    const changed = new Map<number, number[]>();
    for (let s = 1; s < 2 * size; s += 2) {
      const forms = formsIn(s);
      const twins = (forms << MARKED.length) | (forms >>> MARKED.length);
      if (!twins || !(twins & formsIn(s - 1))) continue;
      const [hypothesis, reference] = [s, s - 1].map((k) => Array.from(side(k), (id) => pieces[id]));
      changed.set(
        s,
        replaced(hypothesis, reference, (piece) => piece).map(({ id }) => id),
      );
    }
    if (changed.size === 0) return;
    let all = new Int32Array(symbolCount(ids));
    const ends = new Int32Array(bounds.length);
    for (let s = 0; s < 2 * size; s++) {
      const own = changed.get(s) ?? side(s);
      all = withRoom(all, (ends[s + 1] = ends[s] + own.length));
      all.set(own, ends[s]);
    }
    [ids.symbols, ids.bounds] = [all, ends];
  },
};
