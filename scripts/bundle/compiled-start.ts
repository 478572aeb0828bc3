// Compiling the code that every run starts with takes longer than scoring a small file. V8 can keep a script's
// bytecode, but Node 20 offers that for no module. So that chunk becomes a script, and a stub takes its place.
// Another version of Node, or other V8 flags, refuse the bytecode, and the script is then compiled as usual.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const SCRIPT = "cli-start.js";
const BYTECODE = "cli-start.bytecode";

// As esbuild writes them without white space. Any other form is a syntax error in a script, which fails the build.
const IMPORT = /\bimport(?:\*as (\w+) |(\{[^{}]*\}))from("node:[\w/]+");/g;
const EXPORTS = /\bexport\{([\w$, ]*)\};\s*$/;

const stubFor = (exports: string[]): string => `import { createRequire } from "node:module";
const load = createRequire(import.meta.url);
const { readFileSync } = load("node:fs");
const script = new URL("${SCRIPT}", import.meta.url);
let cachedData;
try {
  cachedData = readFileSync(new URL("${BYTECODE}", import.meta.url));
} catch {}
const start = new (load("node:vm").Script)(readFileSync(script, "utf8"), { filename: script.href, cachedData });
export const { ${exports.join(", ")} } = start.runInThisContext()(load, import.meta.url, (name) => import(name));
`;

/** Saves the bytecode as a run ends, when the functions that it called have been compiled too. */
const RECORDER = `import vm from "node:vm"; import { writeFileSync } from "node:fs";
vm.Script = class extends vm.Script {
  constructor(...given) {
    super(...given);
    process.on("exit", () => writeFileSync("dist/${BYTECODE}", this.createCachedData()));
  }
};`;

/** `exports` are the chunk's. They are copied once, so none may be reassigned. */
export function precompile(chunk: string, exports: string[]): void {
  // esbuild would give every export a getter, and copy all that each of Node's modules holds.
  const body = readFileSync(chunk, "utf8")
    .replace(
      IMPORT,
      (_, whole?: string, names?: string, from?: string) =>
        `const ${whole ?? names?.replaceAll(" as ", ":")}=require(${from});`,
    )
    .replace(EXPORTS, (_, names: string) => `return{${names.replace(/([\w$]+) as ([\w$]+)/g, "$2:$1")}};`)
    .replaceAll("import.meta.url", "moduleUrl")
    .replace(/\bimport\(/g, "importModule(");
  writeFileSync(`dist/${SCRIPT}`, `(function (require, moduleUrl, importModule) {"use strict";${body}})`);
  writeFileSync(chunk, stubFor(exports));
  const run = ["dist/cli.js", "score", "examples/trials.csv", "-o", "build/warm-up.csv"];
  execFileSync(
    process.execPath,
    ["--import", `data:text/javascript,${encodeURIComponent(RECORDER)}`, ...run],
    { stdio: "pipe" },
  );
}
