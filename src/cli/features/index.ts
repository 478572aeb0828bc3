import type { Feature } from "../feature.js";
import { ace } from "./ace.js";
import { extended } from "./extended.js";
import { listener } from "./listener.js";
import { phonetic } from "./phonetic.js";
import { statistics } from "./statistics.js";
import { web } from "./web.js";

export const FEATURES: readonly Feature[] = [listener, extended, phonetic, ace, statistics, web];
