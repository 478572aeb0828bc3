// The library's entries hold all that they need, so a browser can import them as they are.
import { build } from "esbuild";

await build({
  entryPoints: ["src/index.ts", "src/english.ts", "src/ace.ts", "src/stats.ts"],
  outdir: "dist",
  chunkNames: "library/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  minify: true,
});
