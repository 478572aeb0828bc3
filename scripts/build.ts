// Writes the generated modules, then bundles the package into dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";

rmSync("dist", { recursive: true, force: true });
for (const name of readdirSync("scripts/generate").sort()) await import(`./generate/${name}`);
await import("./bundle/library.js");
await import("./bundle/files.js");
await import("./bundle/web.js");
await import("./bundle/data.js");
await import("./bundle/command.js");
chmodSync("dist/cli.js", 0o755);
execFileSync(
  process.execPath,
  [createRequire(import.meta.url).resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"],
  {
    stdio: "inherit",
  },
);
await import("./bundle/common-js.js");
