import { readFileSync, writeFileSync } from "node:fs";

const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };
writeFileSync("src/base/version.generated.ts", `export const VERSION: string = "${version}";\n`);
