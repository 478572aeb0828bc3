import { InvalidArgumentError, Option } from "commander";
import { OptionError } from "../../errors.js";
import type { ModelData } from "../../metrics/ace/model.js";
import { addTrainAceCommand } from "../commands/train-ace.js";
import type { Feature } from "../feature.js";
import { notify } from "../streams.js";

function weight(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError("It must be a number from 0 to 1.");
}

const scoringOptions = (): Option[] => [
  new Option(
    "--ace-alpha <weight>",
    "for ace, the weight of unpredictability against distance (default: 0.65)",
  ).argParser(weight),
  new Option("--ace-model <file>", "for ace, a model from train-ace (default: English)"),
  new Option("--ace-vectors <file>", "for ace, GloVe or word2vec vectors in place of the model's"),
];

export const ace: Feature<{ model: ModelData; alpha?: number } | undefined> = {
  scoringOptions,
  addCommands: addTrainAceCommand,
  async load(flags, options) {
    if (options.metrics?.includes("ace")) {
      if (flags.aceModel === undefined && !/^en(?![a-z])/i.test(flags.language ?? "en"))
        notify(
          `ace's own model is English. For ${flags.language}, make one with train-ace and give it as --ace-model.`,
        );
      const { loadModel } = await import("../../io/ace/load.js");
      const { sourceOf } = await import("../files.js");
      const [model, vectors] = [flags.aceModel, flags.aceVectors].map((path) =>
        path === undefined ? path : sourceOf(path),
      );
      return { model: await loadModel(model, vectors, notify), alpha: flags.aceAlpha };
    }
    const unused = scoringOptions().find((option) => flags[option.attributeName()] !== undefined);
    if (unused) throw new OptionError(`${unused.long} changes only ace, which --metrics does not include`);
    return undefined;
  },
  async configure(options, loaded) {
    if (!loaded) return;
    options.aceModel = (await import("../../metrics/ace/model.js")).modelOf(loaded.model);
    options.aceAlpha = loaded.alpha;
  },
  alignmentViews: {
    ace: async (engine, reference, hypothesis, terminal) =>
      (await import("../../report/ace-text.js")).aceText(engine.align(reference, hypothesis), terminal),
  },
};
