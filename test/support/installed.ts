import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { ROOT } from "./browser.js";

/** A project that has the package as `npm pack` makes it, for the tests of one file. Its dependencies are linked. */
export function installedProject() {
  const folder = mkdtempSync(join(tmpdir(), "misheard-"));
  const run = (program, args, cwd = folder) =>
    execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
  const packaged = join(folder, "node_modules/misheard");
  beforeAll(() => {
    // npm 10 runs `prepare` in spite of --ignore-scripts, which would rebuild dist under the other tests.
    const manifest = { ...JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")), scripts: {} };
    const copy = join(folder, "source");
    for (const path of [...manifest.files, "README.md", "LICENSE"])
      if (existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(copy, path), { recursive: true });
    writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
    const packed = run(
      "npm",
      ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder],
      copy,
    ).trim();
    rmSync(copy, { recursive: true });
    mkdirSync(packaged, { recursive: true });
    run("tar", ["-xzf", packed, "-C", packaged, "--strip-components=1"]);
    for (const name of [...Object.keys(manifest.dependencies), "@types"])
      symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
    mkdirSync(join(folder, "node_modules/.bin"));
    symlinkSync(join(packaged, manifest.bin.misheard), join(folder, "node_modules/.bin/misheard"));
    writeFileSync(join(folder, "package.json"), "{}");
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return {
    folder,
    packaged,
    write: (name, text) => writeFileSync(join(folder, name), text),
    node: (...args) => run(process.execPath, args),
  };
}
