import { emptyPairs } from "../../kernels/pairs.js";
import type { Chunk } from "../../text/chunk.js";
import { type Normalization, basic } from "../../text/normalization.js";
import { Vocabulary } from "../../text/vocabulary.js";
import { wordDistance } from "../word-distance.js";
import type { ModelData } from "./model.js";
import { MARKERS } from "./ngrams.js";
import { vectorDistance } from "./vectors.js";
import { UNKNOWN, type WordList, findWord } from "./word-list.js";

const DISTANCE_PER_CHARACTER = 0.05;

/** A model knows words in lower case and with their apostrophes. Those at the ends may be quotation marks. */
function lookUp(list: WordList, word: string): number {
  const folded = basic.lexiconWords.rewrite(word);
  const found = findWord(list, folded);
  return found === UNKNOWN ? findWord(list, folded.replace(/^'+|(?<!')'+$/g, "")) : found;
}

/** A chunk's words, and what the model knows of them. A word is named by its index in `compared.symbols`. */
export class ChunkWords {
  /** The words as they are aligned. */
  readonly compared = emptyPairs();
  /** The same words, as a model is asked for them. */
  private readonly asked = emptyPairs();
  private readonly vocabulary = new Vocabulary();
  /** By number in `vocabulary`, each found when first needed. */
  private ngramWords: number[] = [];
  private vectorRows: number[] = [];

  constructor(
    private readonly model: ModelData,
    private readonly normalization: Normalization,
  ) {}

  load(chunk: Chunk): void {
    const { vocabulary, normalization } = this;
    if (vocabulary.trim()) [this.ngramWords, this.vectorRows] = [[], []];
    vocabulary.encode(chunk.texts(normalization.words), this.compared);
    vocabulary.encode(chunk.texts(normalization.lexiconWords), this.asked);
    this.ngramWords.length = this.vectorRows.length = vocabulary.words.length;
  }

  /** Its number among the n-grams' words, or `UNKNOWN`. */
  ngramWord(word: number): number {
    const id = this.asked.symbols[word];
    const found = (this.ngramWords[id] ??= lookUp(this.model.ngrams.vocabulary, this.vocabulary.words[id]));
    return found < MARKERS.length ? UNKNOWN : found;
  }

  /** The distance of an inserted or deleted word. */
  lengthDistance(word: number): number {
    return Math.min(1, DISTANCE_PER_CHARACTER * [...this.spelling(word)].length);
  }

  substitutionDistance(said: number, heard: number): number {
    const first = this.vectorRow(said);
    const second = this.vectorRow(heard);
    if (first !== UNKNOWN && second !== UNKNOWN) return vectorDistance(this.model.vectors, first, second);
    const [edits, longer] = wordDistance(this.spelling(said), this.spelling(heard));
    return edits / longer;
  }

  private vectorRow(word: number): number {
    const id = this.asked.symbols[word];
    return (this.vectorRows[id] ??= lookUp(this.model.vectors.words, this.vocabulary.words[id]));
  }

  private spelling(word: number): string {
    return this.vocabulary.words[this.compared.symbols[word]];
  }
}
