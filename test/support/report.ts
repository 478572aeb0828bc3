import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { folderWith, misheard } from "./command.js";

export function reportOn(table, ...flags) {
  const cwd = folderWith({ "in.csv": table });
  const { status, stderr } = misheard(["score", join(cwd, "in.csv"), "--report", "r.html", ...flags], {
    cwd,
  });
  expect(status, stderr).toBe(0);
  const html = readFileSync(join(cwd, "r.html"), "utf8");
  const data = JSON.parse(/id="results">(.*?)<\/script>/s.exec(html)[1]);
  return { html, data, cwd, url: pathToFileURL(join(cwd, "r.html")).href };
}
