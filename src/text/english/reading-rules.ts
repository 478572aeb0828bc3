// The readings that depend on a piece's neighbours. To teach `extended_wer` a new form, add a rule to this table.
import { DASH, MINUS } from "../lexer.js";
import type { NormalizerName } from "../normalizers.js";
import { ALL_CAPITALS, LOWER_CASE, type Piece, caseOf } from "../pieces.js";
import { homophoneOf } from "./contractions.js";
import { markedForms, moneyForms, ordinal, timeForms } from "./numerals.js";
import { shifted } from "./read-number.js";
import { isRomanNumeral, romanAt } from "./roman.js";
import { currencyOf, isCurrencySign, pluralOf } from "./symbols.js";
import {
  isUnit,
  monthOf,
  otherReadingsOf,
  perOf,
  phrasesIn,
  possibleUnit,
  scaleOf,
  stoppedReadingsOf,
} from "./units.js";

/** Says that the next `length` pieces can be read as any of `phrases`. Their numbers may stay in digits. */
type Offer = (phrases: readonly string[], length?: number) => void;

export interface ReadingRule {
  /** The normaliser that switches it off. */
  readonly normalizer: NormalizerName;
  /** Whether a reading may start with this piece, whatever its neighbours. */
  concerns(piece: Piece): boolean;
  read(pieces: readonly Piece[], at: number, offer: Offer): void;
}

const isNumber = (piece?: Piece): boolean => piece?.kind === "number";
export const isNumeral = (piece?: Piece): boolean =>
  piece?.kind === "number" && /^\D{0,2}\d/.test(piece.written);
const isWhole = (piece?: Piece): boolean => isNumber(piece) && /^\d+$/.test(piece?.value ?? "");
const isCurrency = ({ kind, written }: Piece): boolean =>
  kind === "symbol" && currencyOf(written) !== undefined;
export const isMeridiem = (piece?: Piece): boolean => /^(?:[ap]m?|o'clock)$/.test(piece?.written ?? "");
const pastStop = (pieces: readonly Piece[], at: number): number => (pieces[at]?.value === "." ? at + 1 : at);

/** Money is its currency, and then an amount without a source of its own. */
export const isMoney = (pieces: readonly Piece[], at: number): boolean =>
  isNumber(pieces[at + 1]) && pieces[at + 1].source === "" && pieces[at]?.kind === "symbol";

export function dayOf(piece?: Piece): number | undefined {
  const day = isNumeral(piece) && Number(/^(\d\d?)(?:st|nd|rd|th)?$/.exec(piece?.value ?? "")?.[1]);
  return day && day <= 31 ? day : undefined;
}

export const isCounted = (pieces: readonly Piece[], at: number): boolean =>
  isNumber(pieces[at - 1]) || (pieces[at - 1]?.written === "sq" && isNumber(pieces[at - 2]));

/** "The ML model" has no unit. */
export const mayBeUnit = (pieces: readonly Piece[], at: number): boolean =>
  isCounted(pieces, at) || caseOf(pieces[at].value) !== ALL_CAPITALS;

const SCALES = ["thousand", "million", "billion", "trillion"];

/** An amount without its currency, and as a count of millions or the like: "2.5 million" for `$2.5m`. */
function amountsOf({ written, value }: Piece): string[] {
  const size = value.replace(MINUS, "");
  const digits = /[\d.]*\d/.exec(written)?.[0] ?? "";
  const scale = SCALES.find((_, i) => size !== "0" && shifted(digits, 3 * (i + 1)) === size);
  const amounts = scale ? [size, `${digits} ${scale}`] : [size];
  return value.startsWith(MINUS)
    ? amounts.flatMap((amount) => [`minus ${amount}`, `negative ${amount}`])
    : amounts;
}

/** What a word or mark between two numbers can be said as. */
function connectors(piece?: Piece): string[] {
  if (piece?.value === DASH) return ["to", "through", "and"];
  return /^(?:to|and|or)$/.test(piece?.written ?? "") ? [piece?.written ?? ""] : [];
}

/** "$20-$30" and "$20-30" are "twenty to thirty dollars". */
function readMoneyRange(pieces: readonly Piece[], at: number, offer: Offer): void {
  const { value: currency } = pieces[at];
  const last = isMoney(pieces, at + 3) && pieces[at + 3].value === currency ? at + 4 : at + 3;
  if (!isNumber(pieces[last])) return;
  const [lows, highs] = [amountsOf(pieces[at + 1]), amountsOf(pieces[last])];
  // "$2 million to $3 million" may be "two to three million".
  const [digits, scale] = lows[1]?.split(" ") ?? [];
  if (scale && highs[1]?.endsWith(scale)) lows.push(digits);
  for (const word of connectors(pieces[at + 2])) {
    const ranges = lows.flatMap((low) => highs.map((high) => `${low} ${word} ${high}`));
    offer(
      ranges.flatMap((range) => [`${range} ${pluralOf(currency)}`, `${range} ${currency}`]),
      last + 1 - at,
    );
  }
}

export const READING_RULES: readonly ReadingRule[] = [
  {
    // 10:30, 3/4, 6/3/2020, 1.2.3, -5, 3 .8, and 2021 as "20 21"
    normalizer: "numbers",
    concerns: isNumeral,
    read(pieces, at, offer) {
      const { value, source } = pieces[at];
      offer(markedForms(value, isWhole(pieces[at - 1])));
      if (/^(?:19|20)[1-9]\d$/.test(source)) offer([`${source.slice(0, 2)} ${source.slice(2)}`]);
      if (/^\.\d/.test(pieces[at + 1]?.source) && isWhole(pieces[at]))
        offer([value + pieces[at + 1].source], 2);
      if (source && value.startsWith(MINUS)) offer(amountsOf(pieces[at]));
      if (source && value.startsWith("+")) offer([`plus ${value.slice(1)}`]);
      const [, hours, minutes] = /^(\d\d?)\.(\d\d)$/.exec(value) ?? [];
      const isTime =
        isMeridiem(pieces[at + 1]) || /^(?:at|until|till|by|from)$/.test(pieces[at - 1]?.written);
      if (hours && source && isTime && pieces[at + 1]?.kind !== "symbol") offer(timeForms(hours, minutes));
    },
  },
  {
    // $2.50, EUR 3 million, $20-$30
    normalizer: "numbers",
    concerns: isCurrency,
    read(pieces, at, offer) {
      const { value, written } = pieces[at];
      if (!isMoney(pieces, at))
        return offer(isCurrencySign(written) && value !== written ? [pluralOf(value)] : []);
      // With `symbols` off, a sign is only a sign.
      if (!isNumeral(pieces[at + 1]) || isCurrencySign(value.toLowerCase())) return;
      for (const amount of amountsOf(pieces[at + 1])) offer(moneyForms(amount, value), 2);
      readMoneyRange(pieces, at, offer);
    },
  },
  {
    // US$5
    normalizer: "symbols",
    concerns: ({ value }) => value === "US",
    read(pieces, at, offer) {
      if (pieces[at + 1]?.written !== "$" || !isMoney(pieces, at + 1)) return;
      for (const amount of amountsOf(pieces[at + 2])) offer(moneyForms(amount, "dollar"), 3);
    },
  },
  {
    // 2-3
    normalizer: "numbers",
    concerns: ({ value }) => value === DASH,
    read(pieces, at, offer) {
      const endsNumber = [1, 2].some((back) => isNumeral(pieces[at - back]));
      if (!endsNumber || !(isNumeral(pieces[at + 1]) || isMoney(pieces, at + 1))) return;
      const isBetween = pieces.slice(Math.max(at - 4, 0), at).some(({ written }) => written === "between");
      offer(["to", "through", "dash", ...(isBetween ? ["and"] : [])]);
    },
  },
  {
    // The score 3-0
    normalizer: "numbers",
    concerns: ({ source }) => source === "0",
    read(pieces, at, offer) {
      const isScore = (way: number): boolean =>
        pieces[at + way]?.value === DASH && isWhole(pieces[at + 2 * way]);
      if (isScore(1) || isScore(-1)) offer(["nil", "nothing"]);
    },
  },
  {
    // 5%-10% and 5mg-10mg, whose unit is said once
    normalizer: "numbers",
    concerns: isNumeral,
    read(pieces, at, offer) {
      const unit = pieces[at + 1]?.written;
      if (unit !== pieces[at + 4]?.written || !isNumeral(pieces[at + 3]) || !(unit === "%" || isUnit(unit)))
        return;
      offer(
        connectors(pieces[at + 2]).map((word) => `${pieces[at].value} ${word}`),
        3,
      );
    },
  },
  {
    // June 3, 3 June, June 3-5
    normalizer: "numbers",
    concerns: (piece) => dayOf(piece) !== undefined,
    read(pieces, at, offer) {
      const nth = ordinal(dayOf(pieces[at]) as number);
      const isMonth = (offset: number): boolean => monthOf(pieces[at + offset]?.written) !== undefined;
      const isPair = (way: number): boolean =>
        connectors(pieces[at + way]).length > 0 &&
        dayOf(pieces[at + 2 * way]) !== undefined &&
        isMonth(3 * way);
      if (isMonth(1)) offer([nth, `the ${nth}`, `${nth} of`, `the ${nth} of`]);
      else if (isMonth(-1) || (pieces[at - 1]?.value === "." && isMonth(-2)) || isPair(1) || isPair(-1))
        offer([nth, `the ${nth}`]);
    },
  },
  {
    // #1, No. 12
    normalizer: "numbers",
    concerns: ({ written }) => written === "#" || written === "№" || written === "no" || written === "nos",
    read(pieces, at, offer) {
      const { written, value } = pieces[at];
      const next = pastStop(pieces, at + 1);
      const isSign = written[0] !== "n" || next > at + 1 || caseOf(value) !== LOWER_CASE;
      if (isSign && isNumeral(pieces[next])) offer([written === "nos" ? "numbers" : "number"], next - at);
    },
  },
  {
    // phase III, Henry VIII
    normalizer: "numbers",
    concerns: ({ written }) => isRomanNumeral(written),
    read(pieces, at, offer) {
      const { value } = romanAt(pieces, at) ?? {};
      if (value)
        offer([`${value}`, ...(/^[A-Z]/.test(pieces[at - 1]?.value ?? "") ? [`the ${ordinal(value)}`] : [])]);
    },
  },
  {
    // 10 km
    normalizer: "abbreviations",
    concerns: ({ written }) => isUnit(written),
    read(pieces, at, offer) {
      if (mayBeUnit(pieces, at)) offer(phrasesIn(possibleUnit(pieces[at], isCounted(pieces, at))));
    },
  },
  {
    // $5/month, 2 tablets/day
    normalizer: "symbols",
    concerns: ({ kind, written }) => kind === "word" && written.includes("/"),
    read(pieces, at, offer) {
      const [top, bottom, rest] = pieces[at].written.split("/");
      const per = rest === undefined && perOf(bottom);
      if (!per || (top && !isCounted(pieces, at))) return;
      const article = /^(?:hour|ounce)/.test(per) ? "an" : "a";
      const tops = [
        top,
        ...phrasesIn(
          possibleUnit({ ...pieces[at], value: pieces[at].value.split("/")[0], written: top }, true),
        ),
      ];
      offer(tops.flatMap((unit) => [`${unit} per ${per}`.trim(), `${unit} ${article} ${per}`.trim()]));
    },
  },
  {
    // 30°C
    normalizer: "abbreviations",
    concerns: ({ written }) => scaleOf(written) !== undefined,
    read(pieces, at, offer) {
      if (/^(?:°|degrees?)$/.test(pieces[at - 1]?.written)) offer(phrasesIn(scaleOf(pieces[at].written)));
    },
  },
  {
    // Oct. 2020, 3 Oct, e.g., Fig. 2
    normalizer: "abbreviations",
    concerns: ({ written }) =>
      (monthOf(written) ?? otherReadingsOf(written) ?? stoppedReadingsOf(written)) !== undefined,
    read(pieces, at, offer) {
      const { written, value } = pieces[at];
      const next = pastStop(pieces, at + 1);
      const hasStop = next > at + 1;
      const isDated = isNumber(pieces[next]) || isNumber(pieces[at - 1]) || pieces[at - 1]?.written === "of";
      const isMonth = isDated || (hasStop && !/^(?:jan|mar)$/.test(written));
      if (isMonth) offer(phrasesIn(monthOf(written)));
      offer(phrasesIn(otherReadingsOf(written)));
      if (hasStop && (caseOf(value) !== LOWER_CASE || isNumber(pieces[next]) || written === "v"))
        offer(phrasesIn(stoppedReadingsOf(written)));
    },
  },
  {
    // "Its" for "it's"
    normalizer: "contractions",
    concerns: ({ source }) => homophoneOf(source) !== undefined,
    read(pieces, at, offer) {
      if (pieces[at + 1]?.source === "") offer([pieces[at].source.replace("'", "")], 2);
    },
  },
  {
    // and/or, #metoo
    normalizer: "symbols",
    concerns: ({ kind, written }) => written === "#" || (kind === "word" && written.includes("/")),
    read(pieces, at, offer) {
      const { written } = pieces[at];
      offer(written === "#" ? ["hash", "hashtag"] : [written.replaceAll("/", " slash ")]);
    },
  },
];
