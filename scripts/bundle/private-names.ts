// Lets a bundle shorten the names of private members, which no other file can use.

const DECLARED = /\bprivate (?:readonly |get )?(\w+)/g;
const OWN_USE = /(\bprivate (?:readonly |get )?|\bthis\.)(\w+)/g;
const COMMENT = /\/\*\*[^]*?\*\/|^\s*\/\/.*/gm;

/** For esbuild's `mangleProps`. */
export const MARKED_PRIVATE = /\$private$/;

/** Marks each private name that the file uses nowhere except after `private` or `this.`. */
export function markPrivateNames(source: string): string {
  const code = source.replace(COMMENT, "");
  const otherWords = new Set(code.replace(OWN_USE, "").match(/\w+/g));
  const names = Array.from(code.matchAll(DECLARED), ([, name]) => name).filter(
    (name) => !otherWords.has(name),
  );
  return source.replace(OWN_USE, (use, _, name: string) => (names.includes(name) ? `${use}$private` : use));
}
