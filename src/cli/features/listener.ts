import type { Feature } from "../feature.js";

export const listener: Feature = {};
