export const phoneticMetrics: readonly import("../metric.js").MetricDefinition[] = [];
export type PhoneticOptions = object;
