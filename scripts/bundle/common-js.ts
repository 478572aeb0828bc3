// The library again as CommonJS, with its types: for TypeScript that compiles to it, for jest, and for Node before 20.19.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { transformSync } from "esbuild";

const ENTRIES = ["index", "english", "ace", "stats", "meetings"].map((name) => `${name}.js`);

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

for (const name of [...ENTRIES, ...readdirSync("dist/library").map((chunk) => `library/${chunk}`)]) {
  const { code } = transformSync(readFileSync(`dist/${name}`, "utf8"), {
    format: "cjs",
    platform: "node",
    minifyWhitespace: true,
  });
  // The embedded data is large, so it is there only once, as modules.
  const mended = code
    .replace(/(require\("\.[^"]+)\.js"/g, '$1.cjs"')
    .replace(/import\("(?:\.\/)?(?=[./]*embedded)/g, 'import("../');
  write(`dist/cjs/${name.replace(/js$/, "cjs")}`, mended);
}
write(
  "dist/cjs/files.cjs",
  '"use strict";\nexports.scoreFiles = async (...given) => (await import("misheard/files")).scoreFiles(...given);\n',
);

for (const name of readdirSync("dist/types", { recursive: true, encoding: "utf8" }).filter((each) =>
  each.endsWith(".d.ts"),
))
  write(
    `dist/cjs/${name.replace(/ts$/, "cts")}`,
    readFileSync(`dist/types/${name}`, "utf8").replace(/("\.[^"]+)\.js"/g, '$1.cjs"'),
  );
