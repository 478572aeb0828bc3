// Pairs the references of one file with the hypotheses of another. No row of either is ever dropped.
import { namesBeside, plainName } from "../base/column-names.js";
import { InputError } from "../base/errors.js";
import { counted, quoted, someOf } from "../base/wording.js";
import type { OpenFile } from "../formats/bytes/open-file.js";
import { type Cell, cellText } from "../formats/tables/cells.js";
import { type Batch, BatchBuilder } from "../formats/tables/rows.js";
import { areDistinct } from "../formats/transcripts/shared-ids.js";
import type { TrialTable } from "./find-columns.js";
import { type Entry, type Half, TABLE, openHalves } from "./halves.js";
import type { InputOptions } from "./options.js";

type Pair = [reference: Entry, hypothesis: Entry];

/** The hypotheses are held in memory while the references stream past. */
const MOST_IDS = 5_000_000;
const NAMED = 10;

/** The ids of one file that share a fault. */
class Faults {
  count = 0;
  private readonly named: string[] = [];

  constructor(private readonly describe: (ids: string) => string) {}

  add(id: string, ...lines: number[]): void {
    if (this.count++ < NAMED) this.named.push(`${quoted(id)} (line ${lines.join(" and line ")})`);
  }

  toString(): string {
    return `${this.describe(counted(this.count, "id"))}: ${someOf(this.named, NAMED, this.count)}`;
  }
}

async function* pairsById(references: Half, hypotheses: Half): AsyncGenerator<Pair[]> {
  const files = [references.table.file, hypotheses.table.file];
  const repeated = files.map((file) => new Faults((ids) => `${file} repeats ${ids}`));
  const unmatched = files.map(
    (file, i) => new Faults((ids) => `${file} has ${ids} that ${files[1 - i]} lacks`),
  );
  const byId = new Map<string, Entry & { referenceLine?: number }>();
  for await (const entries of hypotheses.entries) {
    for (const entry of entries) {
      const earlier = byId.get(entry.id);
      if (earlier) repeated[1].add(entry.id, earlier.line, entry.line);
      else byId.set(entry.id, entry);
    }
    if (byId.size > MOST_IDS)
      throw new InputError(
        files[1],
        undefined,
        `at most ${counted(MOST_IDS, "row")} can be joined by id. Split the files, or make them one table.`,
      );
  }
  const faults = (): Faults[] => [...repeated, ...unmatched].filter(({ count }) => count > 0);
  for await (const entries of references.entries) {
    const pairs: Pair[] = [];
    for (const entry of entries) {
      const match = byId.get(entry.id);
      if (!match) unmatched[0].add(entry.id, entry.line);
      else if (match.referenceLine) repeated[0].add(entry.id, match.referenceLine, entry.line);
      else {
        match.referenceLine = entry.line;
        pairs.push([entry, match]);
      }
    }
    if (faults().length === 0) yield pairs;
  }
  for (const { id, line, referenceLine } of byId.values()) if (!referenceLine) unmatched[1].add(id, line);
  if (faults().length === 0) return;
  const advice = "Each id must be in both files, once; where nothing was heard, give the id with no text";
  throw new InputError(
    files.join(" and "),
    undefined,
    `the ids do not match. ${faults().join(". ")}. ${advice}.`,
  );
}

/** Refuses rows that are to be paired in order, if a column that could be their id shows another order. */
function checkOrder(halves: Half[], entries: Entry[][]): void {
  const [first, second] = halves.map(({ table, textColumn, idColumn }, side) =>
    table.header.flatMap((name, i) => {
      if (i === textColumn || name.trim() === "") return [];
      const keys = entries[side].map(({ cells }) => cellText(cells[i]).trim());
      return areDistinct(keys) ? { name, keys, isId: i === idColumn } : [];
    }),
  );
  for (const left of first) {
    const known = new Set(left.keys);
    for (const right of second) {
      const mayBeIds = left.isId || right.isId || plainName(left.name) === plainName(right.name);
      if (!mayBeIds) continue;
      const moved = right.keys.filter((key, row) => key !== left.keys[row] && known.has(key));
      // Columns of different names may share a few values by chance.
      if (moved.length < (left.name === right.name ? 2 : Math.max(2, known.size / 2))) continue;
      const { name } = left.isId ? right : left;
      throw new InputError(
        halves.map(({ table }) => table.file).join(" and "),
        undefined,
        `the column ${quoted(name)} shows that the rows are not in the same order. Join by it with --id, or else sort the rows.`,
      );
    }
  }
}

async function* pairsInOrder(...halves: Half[]): AsyncGenerator<Pair[]> {
  const queues: Entry[][] = [[], []];
  const totals = [0, 0];
  const refill = async (side: number): Promise<boolean> => {
    while (queues[side].length === 0) {
      const { done, value } = await halves[side].entries.next();
      if (done) return false;
      queues[side] = value;
      totals[side] += value.length;
    }
    return true;
  };
  const isBlank = ({ text, cells }: Entry): boolean => cells.length === 1 && text.trim() === "";
  // Blank lines at the end of both files are not trials, so blank pairs wait to see what follows.
  let waiting: Pair[] = [];
  for (let isFirst = true; (await refill(0)) && (await refill(1)); isFirst = false) {
    const count = Math.min(queues[0].length, queues[1].length);
    const [references, hypotheses] = queues.map((queue) => queue.splice(0, count));
    if (isFirst) checkOrder(halves, [references, hypotheses]);
    const pairs = waiting.concat(references.map((entry, i): Pair => [entry, hypotheses[i]]));
    waiting = pairs.splice(pairs.findLastIndex((pair) => !pair.every(isBlank)) + 1);
    yield pairs;
  }
  let hasExtra = false;
  for (const side of [0, 1])
    while (await refill(side)) hasExtra = !queues[side].splice(0).every(isBlank) || hasExtra;
  if (!hasExtra) return;
  const [first, second] = halves.map(({ form }, side) =>
    counted(totals[side], form === TABLE ? "row" : "line"),
  );
  const advice = halves.some(({ form }) => form === TABLE)
    ? "A table's empty rows are left out, so give both files ids"
    : "Keep an empty line where nothing was heard, or score each file as one text with --input-format document";
  throw new InputError(
    halves[0].table.file,
    undefined,
    `this has ${first}, but ${halves[1].table.file} has ${second}. ${advice}.`,
  );
}

export async function joinFiles(
  first: OpenFile,
  second: OpenFile,
  options: InputOptions,
): Promise<TrialTable> {
  const [references, hypotheses] = await openHalves([first, second], options);
  const isById = references.idColumn !== undefined && hypotheses.idColumn !== undefined;
  const [left, right] = [references, hypotheses].map(({ table, form }) => `${table.file} as ${form.title}`);
  const other =
    references.form === TABLE && !isById
      ? "--id COLUMN joins by a column"
      : "--input-format names another form";
  options.notify?.(`Read ${left} and ${right}, paired ${isById ? "by id" : "in order"}; ${other}.`);

  const kept = [...hypotheses.table.header.keys()].filter((i) => !isById || i !== hypotheses.idColumn);
  const names = ({ table, textColumn }: Half, side: string): string[] =>
    table.header.map((name, i) =>
      i === textColumn && /^(text|transcript)$/i.test(name.trim()) ? side : name,
    );
  const header = names(references, "reference");
  const added = names(hypotheses, "hypothesis");
  const sides = {
    reference: references.textColumn,
    hypothesis: header.length + kept.indexOf(hypotheses.textColumn),
  };
  header.push(
    ...namesBeside(
      header,
      kept.map((i) => added[i]),
    ),
  );

  async function* batches(): AsyncGenerator<Batch> {
    const builder = new BatchBuilder();
    for await (const pairs of (isById ? pairsById : pairsInOrder)(references, hypotheses)) {
      for (const [reference, hypothesis] of pairs) {
        const cells: Cell[] = reference.cells;
        for (const i of kept) cells.push(hypothesis.cells[i]);
        if (builder.add(cells, reference.line)) yield builder.take();
      }
    }
    yield builder.take();
  }
  const { file, format, delimiter, kernels, progress } = references.table;
  const leftOut = new Map(
    [references, hypotheses].flatMap(({ table, form }): [string, string][] =>
      form === TABLE ? [...(table.leftOut ?? [])] : [[table.file, `form (${form.title})`]],
    ),
  );
  return { file, header, format, delimiter, leftOut, sides, kernels, batches: batches(), progress };
}
