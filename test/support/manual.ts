import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CLI, folderWith } from "./command.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The fenced blocks of a page of the manual. */
export const blocksOf = (page) =>
  Array.from(
    readFileSync(join(ROOT, page), "utf8").matchAll(/^```(\w*)\n([^]*?)^```$/gm),
    ([, language, code]) => ({ language, code }),
  );

/** A folder with the examples, and a shell there in which `misheard` is the built command. */
export function readersFolder() {
  const folder = folderWith();
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  mkdirSync(join(folder, "bin"));
  writeFileSync(join(folder, "bin/misheard"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, {
    mode: 0o755,
  });
  const env = { ...process.env, PATH: join(folder, "bin") + delimiter + process.env.PATH };
  const shell = (script) =>
    spawnSync("bash", ["-eo", "pipefail", "-c", script], { cwd: folder, env, encoding: "utf8" });
  return { folder, shell };
}
