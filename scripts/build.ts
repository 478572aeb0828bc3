// Writes the generated modules, then bundles the package into dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";

/** Runs each script in a folder, in the order of their names. */
async function runAll(folder: string): Promise<void> {
  const base = new URL(`${folder}/`, import.meta.url);
  for (const name of readdirSync(base).sort()) await import(new URL(name, base).href);
}

rmSync("dist", { recursive: true, force: true });
await runAll("generate");
await runAll("bundle");
chmodSync("dist/cli.js", 0o755);
execFileSync(
  process.execPath,
  [createRequire(import.meta.url).resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"],
  {
    stdio: "inherit",
  },
);
