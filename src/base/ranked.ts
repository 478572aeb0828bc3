/** The exports of a module that lists things, such as metrics, in the order of their ranks. */
export function ranked<Item extends { name: string; rank?: number }>(list: Record<string, Item>): Item[] {
  return Object.values(list).sort(
    (a, b) => (a.rank ?? Infinity) - (b.rank ?? Infinity) || (a.name < b.name ? -1 : 1),
  );
}
