export const plainName = (name: string): string =>
  name.normalize("NFC").replaceAll("\u200b", "").trim().toLowerCase();

export function columnsNamed(header: readonly string[], names: readonly string[]): number[] {
  const wanted = names.map(plainName);
  return header.flatMap((column, i) => (wanted.includes(plainName(column)) ? [i] : []));
}

/** `name`, or else the first of `name_2`, `name_3` and so on that is free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let n = 2; isTaken(free); n++) free = `${name}_${n}`;
  return free;
}

/** Names for columns that join `header`, such that none repeats in any case. */
export function namesBeside(header: readonly string[], added: readonly string[]): string[] {
  const taken = new Set(header.map(plainName));
  return added.map((name) => {
    const free = freeName(name, (candidate) => taken.has(plainName(candidate)));
    taken.add(plainName(free));
    return free;
  });
}
