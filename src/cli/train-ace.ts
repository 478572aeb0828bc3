import { existsSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { OptionValues } from "commander";
import { OptionError } from "../errors.js";
import { loadVectors } from "../io/ace/load.js";
import { encodeNgrams, joinParts } from "../io/ace/model-file.js";
import { forEachLine } from "../io/ace/text-lines.js";
import { readPieces } from "../io/bytes.js";
import { InputError, counted } from "../io/errors.js";
import { Trainer } from "../metrics/ace/training.js";
import { sourceOf, writeWhole } from "./files.js";
import { notify } from "./streams.js";

/** Counting takes memory in step with the text. Past this, a model may also outgrow the largest array. */
const MOST_WORDS = 100_000_000;

function checkOutput(output: string, inputs: (string | undefined)[]): void {
  const identity = (path = "-"): string | undefined => {
    const stats = existsSync(path) ? statSync(path, { bigint: true }) : undefined;
    return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  };
  const target = identity(output);
  if (target && inputs.some((input) => identity(input) === target))
    throw new OptionError(`--output: ${output} is one of the inputs. Name another file`);
}

export async function trainAce(files: string[], flags: OptionValues): Promise<void> {
  checkOutput(flags.output, [...files, flags.vectors]);
  const sources = files.map(sourceOf);
  const vectors = await loadVectors(
    flags.vectors === undefined ? undefined : sourceOf(flags.vectors),
    notify,
  );
  const trainer = new Trainer();
  for (const source of sources) {
    const before = trainer.words;
    await forEachLine(source.name, readPieces(source), notify, (text, line) => {
      trainer.addLine(text);
      if (trainer.words > MOST_WORDS)
        throw new InputError(
          source.name,
          line,
          `a model takes at most ${counted(MOST_WORDS, "word")}. Use less text.`,
        );
    });
    if (trainer.words === before)
      throw new InputError(source.name, undefined, "this holds no words to train on.");
  }
  const tree = trainer.finish(Number(flags.order));
  await writeWhole(flags.output, gzipSync(joinParts(encodeNgrams(tree), vectors.bytes)));
  notify(
    `${flags.output} holds ${counted(tree.codes.length, "n-gram")} up to order ${tree.order}, from ` +
      `${counted(trainer.words, "word")} in ${counted(trainer.sentences, "sentence")}, and the vectors of ` +
      `${flags.vectors ?? "the English model"}.`,
  );
}
