import { resolve } from "node:path";
import type { OptionValues } from "commander";
import { OptionError } from "../../errors.js";
import { InputError } from "../../io/errors.js";
import { counted } from "../../report/figures-text.js";
import { totalsText } from "../../report/summary-text.js";
import { addStored } from "../../stats/merge.js";
import { store } from "../../stats/stored.js";
import type { Totals } from "../../stats/totals.js";
import { readText } from "../files.js";
import { terminalOf } from "../streams.js";
import { refuseToReplace, writeJson } from "../summary-file.js";

async function addFile(totals: Totals | undefined, file: string, first: string): Promise<Totals> {
  const text = await readText(file);
  try {
    return addStored(totals, JSON.parse(text), first);
  } catch (error) {
    const { message } = error as Error;
    const reason =
      error instanceof SyntaxError ? `this is not the JSON that --summary writes (${message})` : message;
    throw new InputError(file, undefined, `${reason}.`);
  }
}

export async function merge(
  files: string[],
  { summary = "-", details = false }: OptionValues,
): Promise<void> {
  // Either fault would count some trials twice, and nothing in the result would show it.
  refuseToReplace(files, summary);
  const seen = new Set<string>();
  const repeated = files.find((file) => seen.size === seen.add(resolve(file)).size);
  if (repeated) throw new OptionError(`${repeated} is given twice. Name each shard once`);

  let totals = await addFile(undefined, files[0], files[0]);
  for (const file of files.slice(1)) totals = await addFile(totals, file, files[0]);
  await writeJson(summary, store(totals));
  const origin = `from ${counted(files.length, "shard")}`;
  process.stderr.write(totalsText(totals, origin, details, terminalOf(process.stderr)));
}
