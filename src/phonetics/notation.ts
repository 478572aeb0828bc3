import { OptionError } from "../errors.js";
import type { Inventory } from "./inventories.js";
import { pairsIn } from "./pairs-in.js";

/** Marks of stress, syllables, liaison and words, and the brackets round a transcription. */
const MARKS = /[\sˈˌ'’"!.,‿_|‖#/[\]()-]+/u;
/** A letter with its diacritics and any tone, and those tied to it. */
const SEGMENT = /.(?:[\u035c\u0361].|[\p{M}\p{Lm}˞]|(?<=\D)\d+)*/gu;
const ARPABET_SYMBOL = /^[A-Z]+\d?$/;
const LONGEST_SYMBOL = 3;

const plain = (text: string): string => text.normalize("NFD").replaceAll("ɡ", "g");
/** Without ties, the mark of a glide, or stress and tone. */
const untied = (segment: string): string => segment.replace(/[\u035c\u0361\u032f]|(?<=\D)\d+/g, "");
const short = (segment: string): string => segment.replace(/[ːˑ:]/g, "");

/** Reads Arpabet and IPA as the names of a language's phonemes. A symbol that it does not know names itself. */
export class Notation {
  private readonly spellings: Map<string, string>;
  /** The last word on a symbol's name: the language's mergers, and the symbols of the user's tables. */
  private readonly names: Map<string, string>;

  constructor(
    private readonly inventory: Inventory | undefined,
    keepsDistinctions = false,
  ) {
    this.spellings = new Map(pairsIn(inventory?.spellings));
    this.names = new Map(keepsDistinctions ? [] : pairsIn(inventory?.mergers));
  }

  /** Learns the symbols of a user's table, and returns their names. Whatever the table tells apart stays apart. */
  adopt(option: string, symbols: readonly string[]): string[] {
    const written = symbols.map((symbol) => untied(plain(symbol.trim())));
    const taken = new Set(written);
    return written.map((symbol, i) => {
      if (!symbol || MARKS.test(symbol))
        throw new OptionError(`${option}: "${symbols[i]}" is not one phoneme`);
      if (written.indexOf(symbol) < i) throw new OptionError(`${option}: "${symbols[i]}" is listed twice`);
      const usual = this.known(symbol) ?? this.arpabet(symbol) ?? symbol;
      const name = taken.has(usual) ? symbol : usual;
      taken.add(name);
      this.names.set(symbol, name);
      return name;
    });
  }

  read(text: string): string[] {
    return plain(text)
      .split(/\s+/)
      .flatMap((token) => {
        const symbol = untied(token);
        const name = this.names.get(symbol) ?? this.arpabet(symbol);
        return name ?? token.split(MARKS).flatMap((piece) => this.segment(piece));
      });
  }

  private known(symbol: string): string | undefined {
    const spelled = this.spellings.get(short(symbol));
    return (
      this.names.get(symbol) ?? this.names.get(short(symbol)) ?? this.names.get(spelled ?? "") ?? spelled
    );
  }

  /** Some corpora write Arpabet in lower case. */
  private arpabet(symbol: string): string | undefined {
    const upper = symbol.toUpperCase();
    if (!ARPABET_SYMBOL.test(upper)) return undefined;
    return this.names.get(upper) ?? this.inventory?.phonemes.find((name) => name === upper);
  }

  /** The longest known symbol comes first, so that a diphthong is one phoneme only where it is listed. */
  private segment(piece: string): string[] {
    const segments = ARPABET_SYMBOL.test(piece) ? [piece] : (piece.replaceAll(":", "ː").match(SEGMENT) ?? []);
    const names: string[] = [];
    for (let at = 0; at < segments.length;) {
      let length = Math.min(LONGEST_SYMBOL, segments.length - at);
      const symbol = (): string => untied(segments.slice(at, at + length).join(""));
      while (length > 1 && !this.known(symbol())) length--;
      names.push(this.known(symbol()) ?? short(symbol()));
      at += length;
    }
    return names.filter(Boolean);
  }
}
