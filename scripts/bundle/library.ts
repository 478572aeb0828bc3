// The library's entries hold all that they need, so a browser can import them as they are.
import { readFileSync, writeFileSync } from "node:fs";
import { type Plugin, build } from "esbuild";
import { minifySync } from "rolldown/utils";
import { EMBEDDED, forAnyBundler } from "./for-bundlers.js";
import { MARKED_PRIVATE, markPrivateNames } from "./private-names.js";
import { withPureDeclarations } from "./pure-declarations.js";
import { withoutShellParts } from "./shell-parts.js";

/** An option loads the reader of its file only when it is given one. The library takes values, so it needs none. */
const READER = /(?<!typeof )\bimport\("[^"]+"\)/g;

const withoutShells: Plugin = {
  name: "without what only the command and the page need",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/](metrics|text|engine)[\\/].*\.ts$/ }, ({ path }) => ({
      contents: markPrivateNames(withoutShellParts(path, readFileSync(path, "utf8"))).replace(
        READER,
        "Promise.reject()",
      ),
      loader: "ts",
    }));
  },
};

/** esbuild fills the object of `import *` in a statement of its own, which would keep every metric in every bundle. */
const withPlainList: Plugin = {
  name: "with the list of metrics as a plain object",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]engine[\\/]metrics\.ts$/ }, ({ path }) => {
      const list = readFileSync("src/engine/metric-list.ts", "utf8");
      const names = Array.from(list.matchAll(/^export \{(.*)\}/gm), ([, some]) => some).join();
      const source = readFileSync(path, "utf8").replace("import * as list", `import {${names}}`);
      return { contents: source.replace("(list)", `({${names}})`), loader: "ts" };
    });
  },
};

const withShortNames: Plugin = {
  name: "with short private names",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/](kernels|phonetics)[\\/].*\.ts$/ }, ({ path }) => ({
      contents: markPrivateNames(readFileSync(path, "utf8")),
      loader: "ts",
    }));
  },
};

/** These entries are of no use without the main one. If they import all of it, it is one chunk, which gzips better. */
const withMainEntry: Plugin = {
  name: "with the main entry",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/](english|ace|meetings|stats)\.ts$/ }, ({ path }) => ({
      contents: `import "./index.js";\n${readFileSync(path, "utf8")}`,
      loader: "ts",
    }));
  },
};

/** For a CommonJS package, esbuild would put its helpers in the main entry's chunk, which has no use for them. */
const withoutCommonJs: Plugin = {
  name: "with porter2 as a module",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]porter2[\\/]dist[\\/]index\.js$/ }, ({ path }) => ({
      contents: `const exports = {};\n{${readFileSync(path, "utf8")}}\nexport const { stem } = exports;`,
    }));
  },
};

const { metafile } = await build({
  entryPoints: ["src/index.ts", "src/english.ts", "src/ace.ts", "src/stats.ts", "src/meetings.ts"],
  outdir: "dist",
  chunkNames: "library/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  minify: true,
  mangleProps: MARKED_PRIVATE,
  metafile: true,
  external: [EMBEDDED],
  logOverride: { "ignored-bare-import": "silent" },
  plugins: [withPlainList, withoutShells, withShortNames, withMainEntry, withoutCommonJs],
});

/** This minifier uses the same few names in every function, which gzips better than esbuild's choice. */
function minified(path: string, source: string): string {
  const { code, errors } = minifySync(path, source, { module: true, compress: { target: "es2022" } });
  if (errors.length > 0) throw new Error(`${path} cannot be minified: ${errors[0].message}`);
  return code;
}

for (const path of Object.keys(metafile.outputs)) {
  const source = readFileSync(path, "utf8");
  const code = path.startsWith("dist/library/") ? withPureDeclarations(minified(path, source)) : source;
  writeFileSync(path, forAnyBundler(path, code));
}
