import type { Feature } from "../feature.js";

export const extended: Feature = {};
