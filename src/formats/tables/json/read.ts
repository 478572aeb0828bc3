import { InputError } from "../../../base/errors.js";
import { blocksOf } from "../../bytes/lines.js";
import { type OpenFile, openFile } from "../../bytes/open-file.js";
import { withoutPauses } from "../../bytes/pauses.js";
import { prepend } from "../../bytes/source.js";
import type { Wanted } from "../header.js";
import { withRows } from "../parse-batch.js";
import type { Batch } from "../rows.js";
import type { ReadOptions, Table } from "../table.js";
import type { JsonRows } from "./json-rows.js";
import { liveTable } from "./live-table.js";
import { members, objectBatches } from "./spans.js";

/** Whether each object has a line, unlike those of an array or those that are laid out for reading. */
export const isLines = (start: string): boolean => !/^\s*(\[|\{\s*?[\r\n])/.test(start);

async function* jsonBatches({ source, start, text, kernels }: OpenFile): AsyncGenerator<Batch> {
  if (!isLines(start)) yield* objectBatches(source.name, withoutPauses(text), kernels, /^\s*\[/.test(start));
  else for await (const block of blocksOf(source.name, text, kernels)) yield { kind: "jsonl", ...block };
}

export async function jsonTable(opened: OpenFile, _: Wanted, options: ReadOptions): Promise<Table> {
  const { source, start, kernels, progress } = opened;
  const file = source.name;
  const keys = new Set<string>();
  /** Returns those that are new. */
  const learnKeys = (batch: Batch): string[] => {
    const known = keys.size;
    const { objects, records } = withRows({ file, header: [], kernels }, batch, (rows) => rows as JsonRows);
    for (const [row, object] of objects.entries()) {
      if (Object.keys(object).every((key) => keys.has(key))) continue;
      for (const key of members(records[row]).keys()) keys.add(key);
    }
    return keys.size > known ? [...keys].slice(known) : [];
  };
  const rest = jsonBatches(opened);
  const held: Batch[] = [];
  for (let next; keys.size === 0 && !(next = await rest.next()).done; held.push(next.value))
    learnKeys(next.value);
  if (keys.size === 0)
    throw new InputError(file, undefined, "there are no rows. It needs an object for each trial.");
  let isComplete = false;
  const table: Table = {
    file,
    header: [...keys],
    format: /^\s*\[/.test(start) ? "json" : "jsonl",
    kernels,
    batches: prepend(held, rest),
    progress,
    async completeHeader() {
      if (isComplete) return;
      // A pipe cannot be read twice, so its batches are kept.
      const again =
        source.size === undefined
          ? rest
          : jsonBatches(await openFile(source, { encoding: options.encoding, backend: options.backend }));
      for await (const batch of again) {
        learnKeys(batch);
        if (again === rest) held.push(batch);
      }
      table.header = [...keys];
      isComplete = true;
    },
  };
  return opened.isLive && isLines(start) ? liveTable(table, held, rest, learnKeys, options.notify) : table;
}
