// The command is split, so that a run loads only the parts and the dependencies that it uses.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8")) as { dependencies: object };

await build({
  entryPoints: { cli: "src/cli/main.ts", "cli-worker": "src/cli/worker.ts" },
  outdir: "dist",
  chunkNames: "cli-[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(dependencies),
});
