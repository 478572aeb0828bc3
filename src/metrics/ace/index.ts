export const aceMetrics: readonly import("../metric.js").MetricDefinition[] = [];
export type AceOptions = object;
