import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { folderWith, misheard } from "../support/command.js";
import { ROOT, describeInBrowser, host, press, visit } from "../support/browser.js";

test("the main entry and the chunks that it imports are at most 75 KB gzipped", async () => {
  const options = { absWorkingDir: ROOT, bundle: true, format: "esm", write: false, metafile: true };
  const { metafile } = await build({ entryPoints: ["dist/index.js"], ignoreAnnotations: true, ...options });
  const sizes = Object.keys(metafile.inputs).map((path) => gzipSync(readFileSync(join(ROOT, path))).length);
  expect(sizes.length).toBeGreaterThan(1);
  expect(sizes.reduce((a, b) => a + b)).toBeLessThanOrEqual(75_000);
});

const APP = `
import { createScorer } from "misheard";
import { english } from "misheard/english";
import { aceModel } from "misheard/ace";
aceModel().then((aceModel) => {
  const scorer = createScorer({ metrics: ["tsr", "per", "ace"], language: english, aceModel });
  document.querySelector("p").textContent = JSON.stringify({ backend: scorer.backend, ...scorer.score("water", "wayer") });
});`;

describeInBrowser("the library in a page", () => {
  test("gives feedback after each trial, in the example", async () => {
    const page = await visit(`${await host(ROOT)}examples/feedback.html`);
    await page.getByRole("textbox").fill("the cattle is on the stove");
    await press(page, "Check");
    expect(await page.getByRole("status").textContent()).toContain("5 of 6 words");
    expect(await page.locator("strong").allTextContents()).toEqual([" kettle"]);
  });

  test("works, as it is packed, in a Vite build with no configuration", async () => {
    const cwd = folderWith({
      "index.html": '<link rel="icon" href="data:,"><p></p><script type="module" src="/app.js"></script>',
      "app.js": APP,
    });
    const run = (program, args, folder = cwd) =>
      execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
    // npm 10 runs `prepare` in spite of --ignore-scripts, which would rebuild dist under the other tests.
    const manifest = { ...JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")), scripts: {} };
    const copy = folderWith({ "package.json": JSON.stringify(manifest) });
    cpSync(join(ROOT, "dist"), join(copy, "dist"), { recursive: true });
    const packed = run(
      "npm",
      ["pack", "--ignore-scripts", "--silent", "--pack-destination", cwd],
      copy,
    ).trim();
    mkdirSync(join(cwd, "node_modules/misheard"), { recursive: true });
    run("tar", ["-xzf", packed, "-C", "node_modules/misheard", "--strip-components=1"]);
    run(process.execPath, [join(ROOT, "node_modules/vite/bin/vite.js"), "build"]);

    const page = await visit(await host(join(cwd, "dist"), {}, "/"));
    const { stdout } = misheard(["score", "-", "-m", "tsr,per,ace"], {
      input: '{"ref":"water","hyp":"wayer"}',
    });
    const { per, ace } = JSON.parse(stdout);
    expect(JSON.parse(await page.locator("p:not(:empty)").textContent())).toEqual({
      backend: "wasm",
      tsr: 80,
      per,
      ace,
    });
  });
});
