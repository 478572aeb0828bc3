// `normalize: "english"` for the metrics that compare plain words: the normalisers, and then `basic`.
import { type Pairs, emptyPairs, withRoom } from "../kernels/pairs.js";
import { type NormalizerOptions, languageReader, requireData } from "./language-reader.js";
import { UNSPACED } from "./lexer.js";
import { type Normalization, basic } from "./normalization.js";
import type { Piece } from "./pieces.js";
import { Profile, SPACE } from "./profile.js";
import { type Reader, runs } from "./reader.js";
import { type Token, characterTokens, splitWords, tokenAt } from "./tokens.js";
import type { Units } from "./units.js";
import { type Orthography, READING_CONTEXT, type WrittenLanguage } from "./written-language.js";

const IS_UNSPACED = new RegExp(`^${UNSPACED}`, "u");

/** What one piece adds to a text. */
interface Spelling {
  points: number[];
  /** Two such pieces have no space between them. */
  isTight: boolean;
}

/** The values of the pieces, each as a profile of `basic` rewrites it. */
class NormalizedProfile extends Profile {
  private spellings: Spelling[] = [];
  /** The reader's pieces that `spellings` describes. It starts a new list when it forgets. */
  private pieces: Piece[] = [];
  private readonly texts = emptyPairs();
  private readonly ids = emptyPairs();

  constructor(
    private readonly reader: Reader,
    private readonly plain: Profile,
    private readonly orthography?: Orthography,
  ) {
    super((text) => {
      const words = this.locate(text).map(({ value }) => value);
      return words.map((word, i) => (i === 0 || this.touch(words[i - 1], word) ? word : ` ${word}`)).join("");
    });
  }

  locate(text: string): Token[] {
    const pieces = this.reader.read(text);
    return pieces.flatMap((piece, at) => {
      const words = splitWords(this.plain.rewrite(this.valueAt(pieces, at)));
      const parts = words.length > 1 ? basic.locateWords(text.slice(piece.start, piece.end)) : [];
      return words.map((word, i) =>
        parts.length === words.length
          ? tokenAt(text, piece.start + parts[i].start, piece.start + parts[i].end, word)
          : tokenAt(text, piece.start, piece.end, word),
      );
    });
  }

  override encode(units: Units, out: Pairs): void {
    const { reader, ids } = this;
    reader.trim();
    runs.encode(units, this.texts);
    reader.encode(this.texts, ids);
    if (this.pieces !== reader.pieces) [this.pieces, this.spellings] = [reader.pieces, []];
    const { pieces, spellings } = this;
    while (spellings.length < pieces.length) spellings.push(this.spell(pieces[spellings.length].value));
    out.size = units.size;
    out.bounds = withRoom(out.bounds, 2 * units.size + 1);
    let at = 0;
    for (let s = 0; s < 2 * units.size; s++) {
      let wasTight = false;
      for (let i = ids.bounds[s]; i < ids.bounds[s + 1]; i++) {
        const id = ids.symbols[i];
        const { points, isTight } = pieces[id].readings ? this.spellInContext(s, i) : spellings[id];
        if (points.length === 0) continue;
        const symbols = (out.symbols = withRoom(out.symbols, at + points.length + 1));
        if (at > out.bounds[s] && !(wasTight && isTight)) symbols[at++] = SPACE;
        for (let k = 0; k < points.length; k++) symbols[at++] = points[k];
        wasTight = isTight;
      }
      out.bounds[s + 1] = at;
    }
  }

  private spellInContext(s: number, i: number): Spelling {
    const { symbols, bounds } = this.ids;
    const from = Math.max(bounds[s], i - READING_CONTEXT);
    const around: Piece[] = [];
    for (let k = from; k < bounds[s + 1] && k <= i + READING_CONTEXT; k++)
      around.push(this.pieces[symbols[k]]);
    return this.spell(this.valueAt(around, i - from));
  }

  private valueAt(pieces: Piece[], at: number): string {
    const { readings, value } = pieces[at];
    return readings && this.orthography ? this.orthography.likeliestReading(pieces, at) : value;
  }

  private spell(value: string): Spelling {
    const text = /^[a-z]+$/.test(value) ? value : this.plain.rewrite(value);
    const points: number[] = [];
    for (const character of text) points.push(character.codePointAt(0) as number);
    return { points, isTight: this.touch(text, text) };
  }

  private touch(before: string, after: string): boolean {
    return this.plain === basic.characters && IS_UNSPACED.test(before) && IS_UNSPACED.test(after);
  }
}

export function languageNormalization(language: WrittenLanguage, options: NormalizerOptions): Normalization {
  requireData(language, 'normalize: "english"');
  const { reader, signature } = languageReader(language, options);
  const [characters, words, lexiconWords] = [basic.characters, basic.words, basic.lexiconWords].map(
    (plain) => new NormalizedProfile(reader, plain, language.orthography),
  );
  return {
    signature,
    characters,
    words,
    lexiconWords,
    locateCharacters: (text) => characterTokens(text, words.locate(text), characters),
    locateWords: (text) => words.locate(text),
  };
}
