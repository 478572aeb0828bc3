import { dirname, posix } from "node:path";

/** To esbuild's `external`. The modules are written by data.ts. */
export const EMBEDDED = "#embedded/*";

/** Mends the dynamic imports of the bundle at `path`, so that a browser and any other bundler can follow them. */
function withPlainImports(path: string, code: string): string {
  const folder = posix.relative(dirname(path), "dist/embedded");
  return (
    code
      .replace(/#embedded\/([\w-]+)/g, (_, name: string) => `./${folder}/${name}.js`.replace("./../", "../"))
      // A name in a variable is one of Node's modules, which is not to be bundled. Minifying has dropped these comments.
      .replace(/\bimport\(([\w$]+)\)/g, "import(/* @vite-ignore */ /* webpackIgnore: true */ $1)")
  );
}

/** A page that names no encoding reads a script as Windows-1252. Every raw template of ours is a pattern, so it may have escapes too. */
const inAscii = (code: string): string =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

export const forAnyBundler = (path: string, code: string): string => inAscii(withPlainImports(path, code));
