// The cells of the columns that make groups and clusters.

/** Stray spaces and the form of an accent do not make another group. */
export const tidyLabel = (cell: string): string => cell.trim().normalize("NFC");

/** Equal only for equal lists of the same length. */
export const keyOf = (labels: readonly string[]): string =>
  labels.length === 1 ? labels[0] : labels.reduce((key, label) => `${key}${label.length}:${label}`, "");

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** A number as people type it, with a decimal point or comma, or else NaN. */
export function readNumber(text: string): number {
  const plain = text.replace("\u2212", "-").replace(",", ".");
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d{1,2})?$/i.test(plain) ? Number(plain) : NaN;
}

/** Numbers first, by value; then text, with L2 before L10. The order is the same in every locale. */
export function sortByLabels<T>(items: Iterable<T>, labelsOf: (item: T) => readonly string[]): T[] {
  const keyed = Array.from(items, (item) => {
    const keys = labelsOf(item).map((label) => {
      const value = readNumber(label);
      const padded = label.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));
      return { value: Number.isNaN(value) ? Infinity : value, padded, label };
    });
    return { item, keys };
  });
  keyed.sort((first, second) => {
    for (const [i, a] of first.keys.entries()) {
      const b = second.keys[i];
      const order = a.value - b.value || compareText(a.padded, b.padded) || compareText(a.label, b.label);
      if (order) return order;
    }
    return 0;
  });
  return keyed.map(({ item }) => item);
}
