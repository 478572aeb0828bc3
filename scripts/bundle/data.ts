// The command and the page read the model as a file. The library has it, and the report's template, as modules.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const MODEL = "data/ace-english.model";

cpSync(MODEL, "dist/web/ace-english.model");
mkdirSync("dist/embedded", { recursive: true });
const files = { "ace-english": readFileSync(MODEL), report: gzipSync(readFileSync("dist/web/report.html")) };
for (const [name, bytes] of Object.entries(files))
  writeFileSync(`dist/embedded/${name}.js`, `export default "${bytes.toString("base64")}";\n`);
