// "misheard/files", for Node and for everywhere else. It holds the whole of a run, so it shares no code with the other
// entries, from which the build strips what only a run needs.
import { mkdirSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { build } from "esbuild";
import { EMBEDDED, forAnyBundler } from "./for-bundlers.js";

const { outputFiles } = await build({
  entryPoints: ["src/files.ts", "src/files-node.ts"],
  outdir: "dist",
  chunkNames: "files/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  minify: true,
  legalComments: "none",
  external: ["node:*", "tinypool", EMBEDDED],
  write: false,
});

mkdirSync("dist/files", { recursive: true });
for (const { path, text } of outputFiles) {
  const name = relative(".", path).replaceAll("\\", "/");
  writeFileSync(name, forAnyBundler(name, text));
}
