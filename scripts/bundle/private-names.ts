// Lets a bundle shorten the names of private members, which no other file can use.

const DECLARED = /\bprivate (?:(?:readonly|get|set|async|static) )*(\w+)/g;
const OWN_USE = /(\bprivate (?:(?:readonly|get|set|async|static) )*|\bthis\.)(\w+)/g;
const COMMENT = /\/\*\*[^]*?\*\/|^\s*\/\/.*/gm;

/** For esbuild's `mangleProps`. */
export const MARKED_PRIVATE = /\$private$/;

const UNPACKED = /\b((?:const|let) \{)([\w\s,]+)(\} = this;)/g;

/** Whether a name may mean something else that renaming would break, in code without its own uses. */
function isShared(name: string, rest: string, code: string): boolean {
  const isParameter = new RegExp(`private (?:readonly )?${name}\\b(?!\\()[^;\\n]*(?:,\\n|\\) \\{)`).test(
    code,
  );
  const hasOtherClass = code.split(/\bclass \w/).length > 2;
  const use =
    isParameter || hasOtherClass
      ? `\\b${name}\\b`
      : `(?<!\\.)\\.${name}\\b|\\{[^{}]*\\b${name}\\b[^{}]*\\} =(?!>)`;
  return new RegExp(use).test(rest);
}

/** Marks each private name that the file reaches only through `this`. */
export function markPrivateNames(source: string): string {
  const code = source.replace(COMMENT, "");
  const rest = code.replace(UNPACKED, "").replace(OWN_USE, "_");
  const names = Array.from(code.matchAll(DECLARED), ([, name]) => name).filter(
    (name) => !isShared(name, rest, code),
  );
  const unpack = (name: string): string => (names.includes(name) ? `${name}$private: ${name}` : name);
  return source
    .replace(OWN_USE, (use, _, name: string) => (names.includes(name) ? `${use}$private` : use))
    .replace(
      UNPACKED,
      (_, start: string, list: string, end: string) => start + list.replace(/\w+/g, unpack) + end,
    );
}
