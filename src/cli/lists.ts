/** Parses an option that takes `a,b`, and may be given more than once. */
export function commaList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(",").map((item) => item.trim())];
}
