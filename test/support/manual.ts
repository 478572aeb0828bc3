import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CLI, folderWith } from "./command.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const FENCED_BLOCK = /^( *)```(.*)\n([^]*?)^\1```$/gm;

/** The fenced blocks of a page of the manual. `lead` is the line of prose before one. */
export function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return Array.from(text.matchAll(FENCED_BLOCK), ({ 2: language, 3: code, index }) => {
    const before = text.slice(0, index);
    return { language, code, line: before.split("\n").length, lead: before.trimEnd().split("\n").at(-1) };
  });
}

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
