// Code that the main entry leaves out. A run on files fetches it when it is needed, and "misheard/meetings" brings it.
import type { MetricDefinition } from "./definition.js";
import type { Measure, MeetingOptions } from "./meetings/measure.js";
import type { Metric } from "./metric.js";
import type { Settings } from "./settings.js";

export const loaded: {
  meetingMetric?: (measure: Measure, settings: Settings<MeetingOptions>) => Metric;
  withMarkup?: (definition: MetricDefinition, metric: Metric, settings: Settings) => Metric;
} = {};
