export const extendedMetrics: readonly import("../metric.js").MetricDefinition[] = [];
export type ExtendedOptions = object;
