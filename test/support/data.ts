import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe } from "vitest";
import { readRecords } from "../../bench/corpora.js";

export const BACKENDS = ["wasm", "js"] as const;

export const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
export const shared = (name) => fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));

/** For tests on real corpora, which are not ours to ship. */
export function describeShared(title, body) {
  describe.skipIf(!existsSync(shared("data")))(`${title} (needs the corpora in ../shared)`, body);
}

export const sharedRecords = (name) => readRecords(shared(name));

export const readJsonLines = (path) =>
  readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

export const sum = (values) => values.reduce((a, b) => a + b, 0);
