// Compiles every file at the top of assembly/ into one binary, embedded so that no bundler needs configuring.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";

const entries = readdirSync("assembly")
  .filter((name) => name.endsWith(".ts"))
  .sort()
  .map((name) => `assembly/${name}`);

// The compiler's optimiser is itself WebAssembly. Optimising that takes V8 far longer than our build runs.
execFileSync(process.execPath, ["--liftoff-only", "node_modules/assemblyscript/bin/asc.js", ...entries], {
  stdio: "inherit",
});

// Hex keeps whole bytes together, so it gzips smaller than base64.
const binary = readFileSync("build/kernels.wasm", "hex");
writeFileSync("src/kernels/binary.generated.ts", `export const binary: string = "${binary}";\n`);
