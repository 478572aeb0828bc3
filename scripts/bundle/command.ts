// The command is split, so that a run loads only the parts and the dependencies that it uses.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { type BuildOptions, type Plugin, build } from "esbuild";

const MAIN = "src/cli/main.ts";
const WORKER = "src/cli/worker.ts";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8")) as { dependencies: object };

const options = {
  entryPoints: { cli: MAIN, "cli-worker": WORKER },
  outdir: "dist",
  chunkNames: "cli-[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(dependencies),
  // commander is bundled, which starts a run sooner. It is CommonJS, so it needs a `require`.
  banner: {
    js: 'import{createRequire as requireAt}from"node:module";const require=requireAt(import.meta.url);',
  },
} satisfies BuildOptions;

/**
 * esbuild makes a chunk for each set of entries that share code, and Node spends a millisecond or two on each.
 * When every entry imports all that the command starts with, that is one chunk.
 */
async function oneStartingChunk(): Promise<Plugin> {
  const { inputs } = (await build({ ...options, write: false, metafile: true })).metafile;
  const importsOf = (file: string, kind: string): string[] =>
    inputs[file].imports.filter((edge) => edge.kind === kind && !edge.external).map(({ path }) => path);
  const starting = new Set(importsOf(MAIN, "import-statement"));
  const preamble = [...starting].map((file) => `import ${JSON.stringify(resolve(file))};`).join("");
  for (const file of starting) for (const next of importsOf(file, "import-statement")) starting.add(next);
  const later = [WORKER, ...Object.keys(inputs).flatMap((file) => importsOf(file, "dynamic-import"))];
  const entries = new Set(later.filter((file) => !starting.has(file)).map((file) => resolve(file)));
  return {
    name: "one starting chunk",
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        entries.has(path) ? { contents: preamble + readFileSync(path, "utf8"), loader: "ts" } : undefined,
      ),
  };
}

// Without `ignoreAnnotations`, the added imports would be dropped as having no effect.
await build({
  ...options,
  plugins: [await oneStartingChunk()],
  ignoreAnnotations: true,
  minifyWhitespace: true,
  // This writes constants into the loops that use them.
  minifySyntax: true,
});
