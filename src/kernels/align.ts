import type { Kernel } from "./kernels.js";
import { type Pairs, symbolCount, withRoom } from "./pairs.js";
import { Band, STRIP, type SavedBand, TRACED_COLUMN } from "./shared/band.js";
import { DELETION, HIT, INSERTION, PathWriter, SUBSTITUTION } from "./shared/path.js";
import { alignAsSclite } from "./shared/sclite.js";
import { commonPrefix, commonSuffix } from "./shared/sequences.js";

const TIE_RULES = ["jiwer", "kaldi", "sclite", "diagonal"] as const;
/** Whose choice among equal paths to make. `diagonal` has unit costs, and prefers a pair, then a deletion. */
export type TieRule = (typeof TIE_RULES)[number];

const TRACE_COLUMNS = 1 << 13;
const PARTS = 64;

const band = new Band();
let trace = new Int32Array(0);

/** The twin of assembly/align.ts, which explains the method. */
class Tracer {
  private rows = 0;
  private columns = 0;
  private row = 0;
  private column = 0;
  private remaining = 0;

  constructor(
    private readonly symbols: Int32Array,
    private readonly rule: TieRule,
    private readonly path: PathWriter,
  ) {}

  align(a: number, b: number, end: number): void {
    const { symbols, path } = this;
    const shortest = Math.min(b - a, end - b);
    let prefix = commonPrefix(symbols, a, b, shortest);
    let suffix = 0;
    if (this.rule === "jiwer") suffix = commonSuffix(symbols, b, end, shortest - prefix);
    else if (2 * prefix < end - a) prefix = 0;
    path.add(HIT, suffix);
    this.rows = a + prefix;
    this.columns = b + prefix;
    this.row = b - this.rows - suffix;
    this.column = end - this.columns - suffix;
    if (this.row > 0 && this.column > 0 && this.rule === "sclite") {
      alignAsSclite(symbols.subarray(a, b), symbols.subarray(b, end), path);
    } else {
      if (this.row > 0 && this.column > 0) this.traceBanded();
      path.add(DELETION, this.row);
      path.add(INSERTION, this.column);
    }
    path.add(HIT, prefix);
  }

  private traceBanded(): void {
    const most = Math.max(this.row, this.column);
    for (let bound = most <= 8 * STRIP ? most : Band.firstBound(this.row, this.column); ;) {
      band.start(this.symbols, this.rows, this.columns, this.column);
      if (this.traceWithin(bound, bound === most)) return;
      bound = band.nextBound();
    }
  }

  private traceWithin(bound: number, isSure: boolean): boolean {
    band.aim(this.row, this.column, bound);
    const strips = (this.row - band.row + STRIP - 1) >> 5;
    const width = this.column - band.first;
    if (!isSure || (strips > 1 && strips * width > TRACE_COLUMNS)) return this.traceInParts(strips);
    const top = band.row;
    const stride = width * TRACED_COLUMN + 1;
    trace = withRoom(trace, strips * stride);
    for (let at = 0; at < strips * stride; at += stride) {
      trace[at] = band.first;
      band.advance(trace, at + 1);
    }
    for (let strip = strips - 1; strip >= 0; strip--) this.traceStrip(strip * stride, top + strip * STRIP);
    return true;
  }

  private traceInParts(strips: number): boolean {
    const stripsInPart = Math.ceil(strips / PARTS);
    const saved: SavedBand[] = [];
    for (let strip = 0; strip < strips; strip++) {
      if (strip % stripsInPart === 0) saved.push(band.save());
      if (!band.advance()) return false;
    }
    this.remaining = band.lastCost + this.column - band.last;
    for (const part of saved.reverse()) {
      band.restore(part);
      this.traceWithin(this.remaining, true);
    }
    return true;
  }

  /** The strip at `at` holds the column that its band starts from, then its traced columns. */
  private traceStrip(at: number, top: number): void {
    const first = trace[at];
    while (this.row > top) {
      const cell = at + 1 + (this.column - first - 1) * TRACED_COLUMN;
      const move = this.column > first ? this.moveInto(cell, 1 << (this.row - top - 1)) : DELETION;
      this.path.add(move, 1);
      if (move !== HIT) this.remaining--;
      if (move !== INSERTION) this.row--;
      if (move !== DELETION) this.column--;
    }
  }

  private moveInto(cell: number, bit: number): number {
    const canDelete = (trace[cell] & bit) !== 0;
    const canInsert = (trace[cell + 1] & bit) !== 0;
    const pair = (trace[cell + 2] & bit) === 0 ? SUBSTITUTION : HIT;
    if (this.rule === "jiwer") return canDelete ? DELETION : pair === HIT && canInsert ? INSERTION : pair;
    if (this.rule === "kaldi") return canInsert ? INSERTION : canDelete ? DELETION : pair;
    const isEqual = this.symbols[this.rows + this.row - 1] === this.symbols[this.columns + this.column - 1];
    return isEqual || pair === SUBSTITUTION ? pair : canDelete ? DELETION : INSERTION;
  }
}

/**
 * Writes four counts a trial to `out`: hits, substitutions, deletions, insertions. If `paths` is given, it needs
 * a byte for each symbol, and each trial's steps are written so that they end where its symbols end.
 */
export const align: Kernel<[pairs: Pairs, rule: TieRule, out: Int32Array, paths?: Uint8Array]> = {
  js(pairs, rule, out, paths) {
    const { size, symbols, bounds } = pairs;
    const path = new PathWriter(out, paths?.fill(HIT, 0, symbolCount(pairs)));
    const tracer = new Tracer(symbols, rule, path);
    for (let t = 0; t < size; t++) {
      path.begin(t, bounds[2 * t + 2]);
      tracer.align(bounds[2 * t], bounds[2 * t + 1], bounds[2 * t + 2]);
    }
  },
  wasm(host, pairs, rule, out, paths) {
    const counts = host.reserve(16 * pairs.size);
    const steps = host.reserve(symbolCount(pairs));
    const symbols = host.putSymbols(pairs);
    host.exports.align(symbols, host.putBounds(pairs), pairs.size, counts, steps, TIE_RULES.indexOf(rule));
    host.take(counts, out, 4 * pairs.size);
    if (paths) host.take(steps, paths, symbolCount(pairs));
  },
};

/** One trial's steps, out of what `align` wrote. */
export function pathOf(pairs: Pairs, counts: Int32Array, paths: Uint8Array, trial: number): Uint8Array {
  const end = pairs.bounds[2 * trial + 2];
  const at = 4 * trial;
  return paths.subarray(end - counts[at] - counts[at + 1] - counts[at + 2] - counts[at + 3], end);
}
