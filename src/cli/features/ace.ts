import type { Feature } from "../feature.js";

export const ace: Feature = {};
