// Aligns again where the first route is in doubt, now letting each stretch of text have all its readings.
//
// The first route knows one reading of each text, and takes any two spans with the same letters for a compound. It is
// cut into stretches wherever two plain words in a row were hit. A stretch is in doubt if it has a false compound, or both a
// word error and a piece with other readings. The language links the spans in it that are the same speech, and the
// kernel chooses among those links. So the cost follows the number of doubts, and not the length of the texts.
import type { Kernels } from "../../kernels/kernels.js";
import { type Pairs, withRoom } from "../../kernels/pairs.js";
import { LINK_WIDTH, Links } from "../../kernels/shared/links.js";
import { DELETION, HIT, INSERTION } from "../../kernels/shared/path.js";
import {
  JOINED_HYPOTHESIS,
  JOINED_REFERENCE,
  RECASED,
  type Routes,
  weightedAlign,
} from "../../kernels/weighted-align.js";
import type { Piece } from "../../text/pieces.js";
import type { Link, Speech } from "../../text/word-graph.js";
import {
  HAS_CAPITAL,
  HAS_DIGIT,
  HAS_READINGS,
  IS_NUMBER,
  IS_PUNCTUATION,
  IS_SYMBOL,
  IS_TAIL,
  type TermTable,
} from "./term-table.js";

/** A stretch with this many steps ends at its next hit, and one with twice as many at its next step. */
const LONG_STRETCH = 256;

const MOST_COMPOUNDS = 1 << 14;

const NOT_PLAIN = HAS_READINGS | IS_PUNCTUATION | IS_TAIL;

const HAS_ERROR = 1;
const HAS_CHOICE = 2;
const HAS_FALSE_COMPOUND = 4;

/** Steps of a trial's first route, from `from` up to `to`. */
interface Stretch {
  trial: number;
  from: number;
  to: number;
}

export class SecondLook {
  private readonly again: Routes = { steps: new Uint8Array(0), starts: new Int32Array(0) };
  /** What is known of compounds, by the numbers of their pieces. */
  private readonly compounds = new Map<string, boolean>();
  private route = new Uint8Array(0);
  /** The stretches in doubt, as trials of their own with their links. */
  private stretches: Stretch[] = [];
  private symbols: number[] = [];
  private bounds: number[] = [];
  private links: number[] = [];
  private linkBounds: number[] = [];

  constructor(
    private readonly kernels: Kernels,
    private readonly table: TermTable,
    private readonly pieces: readonly Piece[],
    private readonly speech: Speech,
  ) {}

  revise(ids: Pairs, routes: Routes): void {
    [this.stretches, this.symbols, this.bounds, this.links, this.linkBounds] = [[], [], [0], [], [0]];
    for (let t = 0; t < ids.size; t++) this.findDoubts(ids, routes, t);
    const { length: size } = this.stretches;
    if (size === 0) return;
    const pairs = { size, symbols: Int32Array.from(this.symbols), bounds: Int32Array.from(this.bounds) };
    const links = new Links(Int32Array.from(this.links), Int32Array.from(this.linkBounds));
    this.kernels.run(weightedAlign, ...this.table.load(this.pieces, pairs), this.again, links);
    for (let s = 0; s < size;) s = this.splice(ids, routes, s);
  }

  private findDoubts({ symbols, bounds }: Pairs, { steps, starts }: Routes, trial: number): void {
    const { traits } = this.table;
    const end = bounds[2 * trial + 2];
    let from = starts[trial];
    let i = bounds[2 * trial];
    let j = bounds[2 * trial + 1];
    let fromI = i;
    let fromJ = j;
    let doubts = 0;
    let wasPlain = false;
    for (let at = from; at <= end; at++) {
      const step = at < end ? steps[at] : INSERTION;
      // Most steps are plain hits with nothing in doubt before them.
      if (
        step === HIT &&
        wasPlain &&
        doubts === 0 &&
        !((traits[symbols[i]] | traits[symbols[j]]) & NOT_PLAIN)
      ) {
        from = at;
        fromI = i++;
        fromJ = j++;
        continue;
      }
      const hasA = step !== INSERTION && step !== JOINED_HYPOTHESIS;
      const hasB = at < end && step !== DELETION && step !== JOINED_REFERENCE;
      const both = (hasA ? traits[symbols[i]] : 0) | (hasB ? traits[symbols[j]] : 0);
      const isHit = step === HIT || step === RECASED;
      const isPlain = isHit && !(both & (HAS_READINGS | IS_PUNCTUATION));
      const isLong = at - from >= LONG_STRETCH && step <= RECASED && (isHit || at - from >= 2 * LONG_STRETCH);
      const mayCut =
        ((isPlain && wasPlain) || isLong) && !((traits[symbols[i]] | traits[symbols[j]]) & IS_TAIL);
      if (mayCut || at === end) {
        if (doubts & HAS_FALSE_COMPOUND || doubts === (HAS_ERROR | HAS_CHOICE))
          this.examine(
            { trial, from, to: at },
            symbols.subarray(fromI, i),
            symbols.subarray(fromJ, j),
            doubts,
          );
        from = at;
        fromI = i;
        fromJ = j;
        doubts = 0;
      }
      wasPlain = isPlain;
      // The reading of a numeral may take in the words beside it, as "3rd June" does "the" and "of".
      const reaches = HAS_DIGIT | IS_SYMBOL | (symbols[i] === symbols[j] ? 0 : IS_NUMBER);
      if (both & (isHit ? reaches : HAS_READINGS)) doubts |= HAS_CHOICE;
      if (step === JOINED_REFERENCE && (at === from || steps[at - 1] !== step)) {
        if (!this.isSound(symbols, i, j, steps.subarray(at, end))) doubts |= HAS_FALSE_COMPOUND;
      } else if (step <= INSERTION && !isHit && !(both & IS_PUNCTUATION)) doubts |= HAS_ERROR;
      if (hasA) i++;
      if (hasB) j++;
    }
  }

  /** Whether the compound with which `steps` begin is the same speech on both sides. */
  private isSound(symbols: Int32Array, i: number, j: number, steps: Uint8Array): boolean {
    let [rows, columns, key] = [0, 0, ""];
    while (steps[rows] === JOINED_REFERENCE) key += `${symbols[i + rows++]},`;
    while (steps[rows + columns] === JOINED_HYPOTHESIS) key += `;${symbols[j + columns++]}`;
    let isSound = this.compounds.get(key);
    if (isSound !== undefined) return isSound;
    const [said, heard] = [symbols.subarray(i, i + rows), symbols.subarray(j, j + columns)];
    isSound = this.linksOf(said, heard).some(
      (link) => link.endRow - link.row === rows && link.endColumn - link.column === columns,
    );
    if (this.compounds.size >= MOST_COMPOUNDS) this.compounds.clear();
    this.compounds.set(key, isSound);
    return isSound;
  }

  private linksOf(said: Int32Array, heard: Int32Array): Link[] {
    return this.speech.links(this.piecesOf(said), this.piecesOf(heard));
  }

  private piecesOf(ids: Int32Array): Piece[] {
    const found: Piece[] = [];
    for (let k = 0; k < ids.length; k++) found.push(this.pieces[ids[k]]);
    return found;
  }

  private examine(stretch: Stretch, said: Int32Array, heard: Int32Array, doubts: number): void {
    const { table, symbols, links } = this;
    if (said.length === 0 || heard.length === 0) return;
    // Equal pieces need no link, which would hide a difference in their case.
    const isNeeded = ({ row, column, endRow, endColumn }: Link): boolean => {
      if (endRow - row !== endColumn - column) return true;
      for (let k = 0; row + k < endRow; k++)
        if (table.folded(said[row + k]) !== table.folded(heard[column + k])) return true;
      return false;
    };
    const found = this.linksOf(said, heard).filter(isNeeded);
    if (found.length === 0 && !(doubts & HAS_FALSE_COMPOUND)) return;
    for (const { row, column, endRow, endColumn } of found) {
      const isOneForOne = endRow === row + 1 && endColumn === column + 1;
      const marks = isOneForOne
        ? 0
        : this.marksIn(said, row, endRow) + this.marksIn(heard, column, endColumn);
      links.push(row, column, endRow, endColumn, marks, 0);
    }
    this.stretches.push(stretch);
    this.bounds.push(symbols.length + said.length, symbols.length + said.length + heard.length);
    for (const ids of [said, heard]) for (let k = 0; k < ids.length; k++) symbols.push(ids[k]);
    this.linkBounds.push(links.length / LINK_WIDTH);
  }

  private marksIn(ids: Int32Array, from: number, to: number): number {
    let marks = 0;
    for (let k = from; k < to; k++) if (this.table.traits[ids[k]] & IS_PUNCTUATION) marks++;
    return marks;
  }

  /** Puts the new steps into the route of the trial that has stretch `first`. Returns the next trial's first stretch. */
  private splice({ bounds }: Pairs, routes: Routes, first: number): number {
    const { stretches } = this;
    const { steps, starts } = routes;
    const { trial } = stretches[first];
    const end = bounds[2 * trial + 2];
    const route = (this.route = withRoom(this.route, end - bounds[2 * trial]));
    let [at, length, s] = [starts[trial], 0, first];
    for (; stretches[s]?.trial === trial; at = stretches[s++].to) {
      while (at < stretches[s].from) route[length++] = steps[at++];
      length = this.copyAgain(s, length);
    }
    while (at < end) route[length++] = steps[at++];
    steps.set(route.subarray(0, length), (starts[trial] = end - length));
    return s;
  }

  private copyAgain(s: number, given: number): number {
    const { route, bounds, symbols } = this;
    const { steps, starts } = this.again;
    const end = bounds[2 * s + 2];
    let [i, j, length] = [bounds[2 * s], bounds[2 * s + 1], given];
    for (let at = starts[s]; at < end; at++) {
      let step = steps[at];
      const isOneForOne =
        step === JOINED_REFERENCE &&
        steps[at + 1] === JOINED_HYPOTHESIS &&
        (at === starts[s] || steps[at - 1] !== JOINED_REFERENCE) &&
        (at + 2 === end || steps[at + 2] !== JOINED_HYPOTHESIS);
      if (isOneForOne && (step = this.stepBetween(symbols[i], symbols[j])) !== JOINED_REFERENCE) at++;
      if (step !== INSERTION && step !== JOINED_HYPOTHESIS) i++;
      if (step !== DELETION && step !== JOINED_REFERENCE) j++;
      route[length++] = step;
    }
    return length;
  }

  /** A link of one piece with one is a hit, as "3" and "third" are, unless it is about a hyphen. */
  private stepBetween(a: number, b: number): number {
    const { traits } = this.table;
    const either = traits[a] | traits[b];
    if (either & (IS_NUMBER | IS_PUNCTUATION)) return HIT;
    if (/[-_/]/.test(this.pieces[a].value + this.pieces[b].value)) return JOINED_REFERENCE;
    return (traits[a] ^ traits[b]) & HAS_CAPITAL ? RECASED : HIT;
  }
}
