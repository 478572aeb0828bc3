import { DELETION, HIT, INSERTION } from "../kernels/shared/path.js";
import type { Profile } from "../text/profile.js";
import type { SpelledTally } from "./metric.js";

/** What the `align` kernel wrote for the current chunk. */
export interface Alignments {
  counts: Int32Array;
  paths: Uint8Array;
}

/** The words of `profile` that were substituted, deleted or inserted. */
export function wordErrors(name: string, profile: Profile, alignments: Alignments): SpelledTally {
  return {
    name,
    collectSpelled(chunk, add) {
      const { symbols, bounds: textBounds } = chunk.symbols(profile);
      const { size, offsets, bounds } = chunk.words(profile);
      const { counts, paths } = alignments;
      for (let t = 0, s = 0; t < size; t++, s += 2) {
        let errors = counts[4 * t + 1] + counts[4 * t + 2] + counts[4 * t + 3];
        let i = bounds[s];
        let j = bounds[s + 1];
        for (let at = bounds[s + 2] - errors - counts[4 * t]; errors > 0; errors--) {
          for (; paths[at] === HIT; at++, i++) j++;
          const step = paths[at++];
          let a = 0;
          let aEnd = 0;
          let b = 0;
          let bEnd = 0;
          // A word ends one space before the next, or with its text.
          if (step !== INSERTION) {
            a = offsets[i++];
            aEnd = i < bounds[s + 1] ? offsets[i] - 1 : textBounds[s + 1];
          }
          if (step !== DELETION) {
            b = offsets[j++];
            bEnd = j < bounds[s + 2] ? offsets[j] - 1 : textBounds[s + 2];
          }
          add(t, symbols, a, aEnd, b, bEnd);
        }
      }
    },
  };
}
