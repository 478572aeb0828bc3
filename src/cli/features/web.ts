import type { Feature } from "../feature.js";

export const web: Feature = {};
