import type { Feature } from "../feature.js";

export const phonetic: Feature = {};
