// A workbook keeps a date as a number of days. Only the cell's number format tells the two apart.

/** A duration, such as `[h]:mm`, is a time of day only while it is under one day. */
export type Look = "date" | "duration" | undefined;

const DAY = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
const DAYS_TO_1904 = 1462;
/** The first day of the year 10000. */
const DAYS_SHOWN = 2_958_466;
/** Excel counts a 29 February 1900 as this day, so each day before it is one later than it seems. */
const FALSE_LEAP_DAY = 60;

/** The formats of ECMA-376, 18.8.30 that have no code in the file, those of East Asia and Thailand among them. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
const BUILT_IN_DURATION = 46;

export function lookOf(id: number, code?: string): Look {
  if (code === undefined) {
    if (id === BUILT_IN_DURATION) return "duration";
    return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? "date" : undefined;
  }
  const bare = code.slice(0, 255).replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(?:h+|m+|s+)\]/i.test(bare)) return "duration";
  return /[ymdhs]/i.test(bare.replace(/\[[^\]]*\]|General|Standard/gi, "")) ? "date" : undefined;
}

/** A number that no spreadsheet could show as a date stays a number. */
export function dateOf(number: number, look: Look, isFrom1904: boolean): Date | number {
  if (!look || number < 0 || (look === "duration" && number >= 1)) return number;
  const shift = number < 1 ? 0 : isFrom1904 ? DAYS_TO_1904 : Number(number < FALSE_LEAP_DAY);
  return number + shift < DAYS_SHOWN ? new Date(DAY_ZERO + Math.round((number + shift) * DAY)) : number;
}

/** The date to give a writer that counts plain days from day zero. */
export function asCounted(date: Date): Date {
  const days = (date.getTime() - DAY_ZERO) / DAY;
  return days >= 2 && days < FALSE_LEAP_DAY + 1 ? new Date(date.getTime() - DAY) : date;
}

/** A date that is written out, as in strict Open XML. It has no time zone, and may be only a time. */
export function writtenDate(text: string): Date | string {
  const whole = text.replace(/^T?(?=\d\d:)/, "1899-12-30T");
  const date = new Date(/T[\d:.]+$/.test(whole) ? `${whole}Z` : whole);
  return /^\d{4}-/.test(whole) && !Number.isNaN(date.getTime()) ? date : text;
}
