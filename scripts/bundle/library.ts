// The library's entries hold all that they need, so a browser can import them as they are.
import { readFileSync } from "node:fs";
import { type Plugin, build } from "esbuild";

/** An option loads the reader of its file only when it is given one. The library takes values, so it needs none. */
const withoutReaders: Plugin = {
  name: "without readers",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/](metrics|text)[\\/].*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/(?<!typeof )\bimport\("[^"]+"\)/g, "Promise.reject()"),
      loader: "ts",
    }));
  },
};

await build({
  entryPoints: ["src/index.ts", "src/english.ts", "src/ace.ts", "src/stats.ts"],
  outdir: "dist",
  chunkNames: "library/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  minify: true,
  plugins: [withoutReaders],
});
