// ACE, after Kafle and Huenerfauth (2017). Its code comes with the model, which keeps the main entry small.
import { OptionError, describe } from "../../errors.js";
import type { Metric, MetricDefinition } from "../metric.js";
import type { Settings } from "../settings.js";

/** What `aceModel()` of `misheard/ace` gives. Any number of scorers can use one. */
export interface AceModel {
  /** Identifies its content, as in a signature. */
  readonly signature: string;
}

export interface LoadedModel extends AceModel {
  createMetric(settings: Settings): Metric;
}

export interface AceOptions {
  /** Needed for `ace`: `await aceModel()`, from `misheard/ace`. */
  aceModel?: AceModel;
  /** The weight of unpredictability in an error's impact, from 0 to 1; distance has the rest. By default 0.65. */
  aceAlpha?: number;
}

const MODEL_ADVICE = 'Pass aceModel: await aceModel(), from "misheard/ace"';

const ace: MetricDefinition = {
  name: "ace",
  description: "automated-caption evaluation: how much the worst error hurts a caption's reader",
  unit: "number",
  better: "lower",
  options: {
    aceModel(value) {
      if (typeof (value as LoadedModel | null)?.createMetric === "function") return;
      const found =
        value instanceof Promise ? "a promise" : typeof value === "function" ? "a function" : describe(value);
      throw new OptionError(`aceModel: ${found} is not a model. ${MODEL_ADVICE}`);
    },
    aceAlpha(value) {
      if (typeof value === "number" && value >= 0 && value <= 1) return;
      throw new OptionError(`aceAlpha must be a number from 0 to 1, not ${describe(value)}`);
    },
  },
  create(settings) {
    const model = settings.options.aceModel as LoadedModel | undefined;
    if (!model) throw new OptionError(`ace needs a model. ${MODEL_ADVICE}`);
    return model.createMetric(settings);
  },
};

export const aceMetrics: readonly MetricDefinition[] = [ace];
