/** Reads a small table that is written as `a=b c=d`. */
export function pairsIn(text = ""): [string, string][] {
  return text ? text.split(" ").map((pair) => pair.normalize("NFD").split("=") as [string, string]) : [];
}
