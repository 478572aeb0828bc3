// How numbers and users' values stand in messages.

/** As `toLocaleString("en")`, whose first call takes longer than scoring a small file. */
export const wholeNumber = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export const counted = (count: number, noun: string): string =>
  `${wholeNumber(count)} ${noun}${count === 1 ? "" : "s"}`;

export const quoted = (text: string): string =>
  JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);

/** The first few of `total` items, for a message. */
export function someOf(items: readonly string[], most = 10, total = items.length): string {
  const more = total > most ? ` and ${wholeNumber(total - most)} more` : "";
  return `${items.slice(0, most).join(", ")}${more}`;
}

export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return "an array";
  return value !== null && typeof value === "object" ? "an object" : String(value);
}
