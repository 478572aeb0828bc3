import { DELETION, HIT, INSERTION } from "../kernels/shared/path.js";
import type { Pairs } from "../kernels/pairs.js";
import type { Chunk } from "../text/chunk.js";
import type { Profile } from "../text/profile.js";
import { Vocabulary } from "../text/vocabulary.js";
import type { Tally } from "./metric.js";

/** What the `align` kernel wrote for the current chunk. */
export interface Alignments {
  counts: Int32Array;
  paths: Uint8Array;
}

type Add = Parameters<Tally["collect"]>[1];

/** Reports each step that is not a hit. `itemAt` numbers the token at an index of `tokens`, in sequence `s`. */
function collectErrors(
  { size, bounds }: Pairs,
  { counts, paths }: Alignments,
  itemAt: (index: number, s: number) => number,
  add: Add,
): void {
  for (let t = 0; t < size; t++) {
    let errors = counts[4 * t + 1] + counts[4 * t + 2] + counts[4 * t + 3];
    let i = bounds[2 * t];
    let j = bounds[2 * t + 1];
    for (let at = bounds[2 * t + 2] - errors - counts[4 * t]; errors > 0; at++) {
      const step = paths[at];
      if (step === HIT) {
        i++;
        j++;
        continue;
      }
      errors--;
      add(t, step === INSERTION ? -1 : itemAt(i++, 2 * t), step === DELETION ? -1 : itemAt(j++, 2 * t + 1));
    }
  }
}

/** The words that were substituted, deleted or inserted. Only they are looked up, not the hits. */
export class WordErrors implements Tally {
  readonly vocabulary = new Vocabulary();

  constructor(
    readonly name: string,
    private readonly profile: Profile,
    private readonly alignments: Alignments,
  ) {}

  collect(chunk: Chunk, add: Add): void {
    const text = chunk.symbols(this.profile);
    const words = chunk.words(this.profile);
    const { offsets, bounds } = words;
    const idAt = (word: number, s: number): number => {
      const end = word + 1 < bounds[s + 1] ? offsets[word + 1] - 1 : text.bounds[s + 1];
      return this.vocabulary.idOf(text.symbols, offsets[word], end);
    };
    collectErrors(words, this.alignments, idAt, add);
  }

  label(item: number): string {
    return this.vocabulary.words[item];
  }
}
