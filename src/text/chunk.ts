import type { Kernels } from "../kernels/kernels.js";
import { type NumberedWords, numberWords } from "../kernels/number-words.js";
import { type AnyPairs, type Pairs, emptyPairs, withRoom } from "../kernels/pairs.js";
import { verbatim } from "./normalization.js";
import { type Profile, SPACE } from "./profile.js";
import { Units } from "./units.js";

/** A chunk ends at whichever comes first, so that its arrays stay in the processor's cache. */
export const CHUNK_TRIALS = 512;
const CHUNK_UNITS = 1 << 15;

export interface Trials {
  references: readonly string[];
  hypotheses: readonly string[];
  /** For each trial, the words of the reference that `pwc` counts. */
  keywords?: readonly string[];
}

interface Prepared {
  symbols: Pairs;
  words: NumberedWords;
  /** The loads that `symbols` and `words` were made from. */
  symbolsLoad: number;
  wordsLoad: number;
}

/** A run of trials, prepared once for each profile however many metrics ask. All that it returns is reused. */
export class Chunk {
  trials: Trials = { references: [], hypotheses: [] };
  /** The index in `trials` of the first one here. */
  from = 0;
  size = 0;
  /** The most UTF-16 units in any one text. */
  longestText = 0;
  readonly units = new Units();
  private loads = 0;
  private scratch = new Int32Array(0);
  private readonly prepared = new Map<Profile, Prepared>();

  constructor(readonly kernels: Kernels) {}

  /** Takes as many trials as fit, from index `from`. */
  load(trials: Trials, from: number): void {
    const { references, hypotheses } = trials;
    const end = Math.min(references.length, from + CHUNK_TRIALS);
    const bounds = (this.units.bounds = withRoom(this.units.bounds, 2 * (end - from) + 1));
    let joined = "";
    let length = 0;
    let longest = 0;
    let s = 0;
    for (let i = from; i < end && length < CHUNK_UNITS; i++) {
      const reference = references[i];
      const hypothesis = hypotheses[i];
      if (typeof reference !== "string") throw notText(`references[${i}]`, reference);
      if (typeof hypothesis !== "string") throw notText(`hypotheses[${i}]`, hypothesis);
      joined += reference;
      joined += hypothesis;
      longest = Math.max(longest, reference.length, hypothesis.length);
      bounds[++s] = length += reference.length;
      bounds[++s] = length += hypothesis.length;
    }
    this.trials = trials;
    this.from = from;
    this.size = s / 2;
    this.longestText = longest;
    this.loads++;
    this.units.fill(joined, this.size);
  }

  reference(trial: number): string {
    return this.trials.references[this.from + trial];
  }

  hypothesis(trial: number): string {
    return this.trials.hypotheses[this.from + trial];
  }

  /** The code points of the texts as `profile` rewrites them. */
  symbols(profile: Profile): Pairs {
    const prepared = this.preparedFor(profile);
    if (prepared.symbolsLoad !== this.loads) profile.encode(this.units, prepared.symbols, this.kernels);
    prepared.symbolsLoad = this.loads;
    return prepared.symbols;
  }

  /** As `symbols`, for the kernels that can also read untouched text where it lies. */
  anySymbols(profile: Profile): AnyPairs {
    return profile === verbatim && this.units.areCodePoints ? this.units : this.symbols(profile);
  }

  words(profile: Profile): NumberedWords {
    const prepared = this.preparedFor(profile);
    if (prepared.wordsLoad !== this.loads)
      this.kernels.run(numberWords, this.symbols(profile), SPACE, prepared.words);
    prepared.wordsLoad = this.loads;
    return prepared.words;
  }

  /** Room for a kernel's results, `width` a trial. Every call returns the same memory. */
  results(width: number): Int32Array {
    return (this.scratch = withRoom(this.scratch, width * this.size));
  }

  private preparedFor(profile: Profile): Prepared {
    let prepared = this.prepared.get(profile);
    if (!prepared) {
      const words = { ...emptyPairs(), offsets: new Int32Array(0) };
      prepared = { symbols: emptyPairs(), words, symbolsLoad: 0, wordsLoad: 0 };
      this.prepared.set(profile, prepared);
    }
    return prepared;
  }
}

export function notText(name: string, value: unknown): TypeError {
  return new TypeError(`${name} must be a string, not ${value === null ? "null" : typeof value}`);
}
