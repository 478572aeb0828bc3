import { resolve } from "node:path";
import type { OptionValues } from "commander";
import { OptionError } from "../../errors.js";
import { InputError } from "../../io/errors.js";
import { counted } from "../../report/figures-text.js";
import { jsonText } from "../../report/json-text.js";
import { totalsText } from "../../report/summary-text.js";
import { addStored } from "../../stats/merge.js";
import { store } from "../../stats/stored.js";
import type { Totals } from "../../stats/totals.js";
import { readText, writeWhole } from "../files.js";
import { terminalOf } from "../streams.js";

/** Either fault would count some trials twice, and nothing in the result would show it. */
function checkPaths(files: string[], output: string | undefined): void {
  const seen = new Set<string>();
  for (const file of files) {
    if (seen.has(resolve(file))) throw new OptionError(`${file} is given twice. Name each shard once`);
    seen.add(resolve(file));
  }
  if (output !== undefined && seen.has(resolve(output)))
    throw new OptionError(
      `--summary: ${output} is also one of the shards. Leave it out, or write to another file`,
    );
}

export async function merge(files: string[], flags: OptionValues): Promise<void> {
  checkPaths(files, flags.summary);
  let totals: Totals | undefined;
  for (const file of files) {
    const text = await readText(file);
    try {
      totals = addStored(totals, JSON.parse(text), files[0]);
    } catch (error) {
      const { message } = error as Error;
      const reason =
        error instanceof SyntaxError ? `this is not the JSON that --summary writes (${message})` : message;
      throw new InputError(file, undefined, reason);
    }
  }
  if (!totals) return;
  const json = jsonText(store(totals));
  if ((flags.summary ?? "-") === "-") process.stdout.write(json);
  else await writeWhole(flags.summary, json);
  const origin = `from ${counted(files.length, "shard")}`;
  process.stderr.write(totalsText(totals, origin, flags.details ?? false, terminalOf(process.stderr)));
}
