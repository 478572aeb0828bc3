// Finds the numbers in a text, with their signs and currencies.
import { MINUS } from "../lexer.js";
import type { Normalizer } from "../normalizers.js";
import { type Piece, moved, pieceOf, respelled } from "../pieces.js";
import { isNumberWord, numberWords } from "./number-words.js";
import { type NumberReading, digitOf, isOh, ordinalSuffix, readNumber, shifted } from "./read-number.js";
import { currencyOf, moneyAsSaid, subunitOf } from "./symbols.js";
import { lazyTable } from "./tables.js";

const signOf = lazyTable(`minus ${MINUS}, negative ${MINUS}, ${MINUS} ${MINUS}, plus +, positive +, + +`);
const zerosOf = lazyTable("k 3, m 6, mn 6, mm 6, b 9, bn 9");
/** After any other word, "point" is taken for the noun. */
const BEFORE_BARE_POINT =
  /^(?:of|to|by|up|down|is|was|about|around|from|and|or|only|just|minus|plus|[^a-z]*)$/;
const DECIMAL = /^\d+(?:\.\d+)?$/;

const isSign = (word = ""): boolean => word.length === 1 && currencyOf(word) !== undefined;

const OTHER_FIRST_WORDS = "a half point oh o nought double triple minus negative plus positive per";
let firstWords: Set<string> | undefined;

/** Most words start no number, and one look-up says so. */
function mayStartNumber({ kind, written }: Piece): boolean {
  firstWords ??= new Set([...numberWords().keys(), ...OTHER_FIRST_WORDS.split(" "), MINUS, "+"]);
  return kind === "number" || kind === "symbol" || firstWords.has(written);
}

class NumberFinder {
  readonly found: Piece[] = [];
  private readonly words: string[];

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly onChange: () => void,
    private readonly isSpoken = false,
  ) {
    this.words = pieces.map(({ written }) => written);
    for (let at = 0; at < pieces.length;) {
      if (mayStartNumber(pieces[at])) at = this.take(at);
      else this.found.push(pieces[at++]);
    }
  }

  /** Adds what starts at `at`, and returns the index after it. */
  private take(at: number): number {
    const { words, pieces, found } = this;
    if (words[at] === "per" && words[at + 1] === "cent") {
      this.onChange();
      found.push(this.span(at, at + 2, "percent", "symbol"));
      return at + 2;
    }
    // Between two numbers, "minus" is an operation.
    const sign = (!this.followsNumber && signOf(words[at])) || "";
    const signed = sign ? at + 1 : at;
    const start = isSign(words[signed]) ? signed + 1 : signed;
    const innerSign = !sign && start > at && words[start] === MINUS ? MINUS : "";
    const number = this.numberAt(innerSign ? start + 1 : start, start > signed);
    if (!number || (start > at && !DECIMAL.test(number.value))) {
      found.push(pieces[at]);
      return at + 1;
    }
    const { value, end } = number;
    if (start > signed) return this.takeMoney(at, signed, sign + innerSign, number);
    if (DECIMAL.test(value) && currencyOf(words[end]) && !this.startsAmount(end)) {
      return this.takeMoney(at, end, sign, { value, end: end + 1 });
    }
    const isSame = end === at + 1 && pieces[at].value === value;
    if (!isSame) this.onChange();
    found.push(isSame ? pieces[at] : this.span(at, end, sign + value));
    return end;
  }

  private get followsNumber(): boolean {
    return this.found[this.found.length - 1]?.kind === "number";
  }

  /** In "2020 $5" the sign belongs to what follows. */
  private startsAmount(at: number): boolean {
    return isSign(this.words[at]) && this.pieces[at + 1]?.kind === "number";
  }

  private numberAt(at: number, isMoney: boolean): NumberReading | undefined {
    const { words } = this;
    const word = words[at];
    if (word === undefined) return undefined;
    // "A dollar fifty" is an amount, but "a dollar store" is not.
    const subunit = word === "a" && subunitOf(words[at + 1] ?? "");
    if (subunit && this.centsAt(at + 2, subunit, true)) return { value: "1", end: at + 1 };
    const repeats = word === "double" ? 2 : word === "triple" ? 3 : 0;
    const repeated = repeats ? digitOf(words[at + 1]) : undefined;
    if (repeated !== undefined) return { value: String(repeated).repeat(repeats), end: at + 2 };
    const [, digits, letters] = (isMoney && /^([\d.]*\d)([a-z]+)$/.exec(word)) || [];
    const zeros = letters && DECIMAL.test(digits) && zerosOf(letters);
    if (zeros) return { value: shifted(digits, Number(zeros)), end: at + 1 };
    const number = readNumber(words, at);
    if (!number) {
      const next = words[isOh(words[at + 1]) ? at + 2 : at + 1];
      const isDigit = isOh(word) && (this.followsNumber || digitOf(next));
      return isDigit ? { value: "0", end: at + 1 } : undefined;
    }
    const { value, end } = number;
    if (word === "point" && !BEFORE_BARE_POINT.test(words[at - 1] ?? "")) {
      if (words[end] !== "percent" || /^(?:th(?:is|at|e)|some|one|which)$/.test(words[at - 1]))
        return undefined;
    }
    const isDetached = words[end]?.length === 2 && /^\d+$/.test(word) && words[end] === ordinalSuffix(value);
    return isDetached ? { value: value + words[end], end: end + 1 } : number;
  }

  /** Money is two pieces, the currency and then the amount, unless it is to be pronounced. */
  private takeMoney(from: number, currencyAt: number, sign: string, number: NumberReading): number {
    const { words, pieces } = this;
    let { value, end } = number;
    let currency = pieces[currencyAt];
    const name = currencyOf(words[currencyAt]) as string;
    const subunit = subunitOf(name);
    // "$5 million dollars".
    if (!isSign(words[end]) && isSign(words[currencyAt]) && currencyOf(words[end]) === name) end++;
    const cents = subunit && !value.includes(".") && this.centsAt(end, subunit, !isSign(words[currencyAt]));
    if (cents) [value, end] = [shifted(`${value}.${cents.value.padStart(2, "0")}`), cents.end];
    const isSmall = subunit && /^0\.\d\d?$/.test(value);
    if (isSmall) [value, currency] = [shifted(value, 2), respelled(currency, subunit)];
    if (this.isSpoken) {
      const amount = subunit ? value.replace(/\.\d$/, "$&0") : value;
      for (const word of moneyAsSaid(sign + amount, isSmall ? subunit : name))
        this.found.push(this.span(from, end, word, /\d/.test(word) ? "number" : "word"));
      return end;
    }
    if (currencyAt > from || end > from + 2 || pieces[from + 1].value !== value) this.onChange();
    const amount = this.span(currencyAt === from ? from + 1 : from, end, sign + value);
    // Where the order changes, both stand for the whole phrase, so that offsets never run backwards.
    this.found.push(currencyAt === from ? currency : moved(currency, amount.start, amount.end), amount);
    return end;
  }

  /** "And five cents"; or a bare "fifty" that ends the phrase, as in "two pounds fifty". */
  private centsAt(at: number, subunit: string, mayBeBare: boolean): NumberReading | undefined {
    const { words, pieces } = this;
    const from = words[at] === "and" ? at + 1 : at;
    const cents = from < words.length ? readNumber(words, from) : undefined;
    if (!cents || !/^\d\d?$/.test(cents.value)) return undefined;
    if (currencyOf(words[cents.end]) === subunit) return { value: cents.value, end: cents.end + 1 };
    const endsPhrase = (pieces[cents.end]?.kind ?? "punctuation") === "punctuation";
    return mayBeBare && from === at && endsPhrase && cents.value.length === 2 ? cents : undefined;
  }

  private span(from: number, to: number, value: string, kind: Piece["kind"] = "number"): Piece {
    const written = this.words.slice(from, to).join(" ");
    return pieceOf(kind, value, written, this.pieces[from].start, this.pieces[to - 1].end);
  }
}

/** It runs first, so that the other normalisers see the parts of "ten-dollar". */
export const hyphenatedNumbers: Normalizer = {
  name: "numbers",
  isSilent: true,
  rewrite({ value, written, start, end }) {
    if (!written.includes("-")) return undefined;
    const [values, words] = [value.split("-"), written.split("-")];
    if (!words.some(isNumberWord) || words.length !== values.length) return undefined;
    const isDivisible = end - start === written.length;
    let at = start;
    return words.map((word, i) => {
      const [from, to] = isDivisible ? [at, at + word.length] : [start, end];
      at += word.length + 1;
      return pieceOf(/^\d/.test(word) ? "number" : "word", values[i], word, from, to);
    });
  },
};

export const numbers: Normalizer = {
  name: "numbers",
  concerns: ({ kind, written }) => kind === "number" || isNumberWord(written) || written === "cent",
  rework: (pieces, onChange) => new NumberFinder(pieces, onChange).found,
};

export const spokenNumbers: Normalizer = {
  ...numbers,
  rework: (pieces, onChange) => new NumberFinder(pieces, onChange, true).found,
};
