// One JSON object, from ids to texts.
import { ALL_NAMES } from "../usual-names.js";
import { loneObject } from "./json-start.js";
import type { TranscriptFormat } from "./transcript.js";

export const jsonMap: TranscriptFormat = {
  name: "json-map",
  rank: 77,
  title: "a JSON object from ids to texts",
  pairing: "id",
  takesPath: true,
  isMarked(file) {
    const openings = loneObject(file)?.openings;
    if (!openings?.size || ALL_NAMES.some((name) => openings.has(name))) return false;
    // Texts, arrays of tokens and objects do not mix, but any may be null or NaN.
    const kinds = new Set([...openings.values()].filter((opening) => !"nN".includes(opening)));
    return kinds.size === 1 && '"[{'.includes([...kinds][0]);
  },
  async *read(file, options) {
    yield* (await import("./json-map-read.js")).mapBatches(file, options);
  },
};
