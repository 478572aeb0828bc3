// The built package, wherever people run it.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { folderWith } from "../../support/command.js";
import { TABLE_1 } from "./support.js";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const CHROMIUM = process.env.CHROMIUM ?? "/usr/bin/chromium";

const program = (main, ace, report, files = "") => `
  import { createScorer } from "${main}";
  import { aceModel } from "${ace}";
  aceModel(${files})
    .then((model) => createScorer({ metrics: ["ace"], aceModel: model }))
    .then((scorer) => scorer.score("${TABLE_1[0]}", "${TABLE_1[1]}").ace.toFixed(4))
    .catch(String)
    .then(${report});`;
const SHOW = "(result) => (document.title = result)";

function project(files) {
  const folder = folderWith(files);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/misheard"));
  return folder;
}

test.each([
  ["Node", ""],
  ["Node before getBuiltinModule", "delete process.getBuiltinModule;"],
])("the model loads in %s", (_, first) => {
  const cwd = project({ "main.mjs": first + program("misheard", "misheard/ace", "console.log") });
  expect(execFileSync(process.execPath, ["main.mjs"], { cwd, encoding: "utf8" })).toBe("0.6139\n");
});

describe.skipIf(!existsSync(CHROMIUM))("in a browser (needs chromium)", () => {
  let browser;
  beforeAll(async () => (browser = await chromium.launch({ executablePath: CHROMIUM })));
  afterAll(() => browser.close());

  /** `sendModel` gives the status, headers and body for the model's bytes. */
  async function titleOf(folder, sendModel = (bytes) => [200, {}, bytes]) {
    const server = createServer(({ url }, response) => {
      const path = join(folder, url);
      const type = { "content-type": url.endsWith(".js") ? "text/javascript" : "text/html" };
      const bytes = existsSync(path) ? readFileSync(path) : "";
      const [status, headers, body] = url.endsWith(".model") ? sendModel(bytes) : [200, type, bytes];
      response.writeHead(status, headers).end(body);
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const page = await browser.newPage();
    onTestFinished(() => page.close().then(() => server.close()));
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    await page.waitForFunction("document.title");
    return page.title();
  }

  const plain = (report, files) =>
    program("/node_modules/misheard/dist/index.js", "/node_modules/misheard/dist/ace.js", report, files);
  const GZIP = { "content-encoding": "gzip" };

  test.each([
    ["sends it as it is", undefined, /^0\.6139$/],
    ["calls its gzip an encoding", (bytes) => [200, GZIP, bytes], /^0\.6139$/],
    ["adds gzip", (bytes) => [200, GZIP, gzipSync(bytes, { level: 0 })], /^0\.6139$/],
    ["strips gzip", (bytes) => [200, {}, gunzipSync(bytes)], /^0\.6139$/],
    ["lacks it", () => [404, {}, ""], /ace-english\.model: cannot be read: the server answered 404/],
  ])("a plain script asks for a model by its URL, and the server %s", async (_, sendModel, title) => {
    const script = plain(SHOW, '{ model: "/node_modules/misheard/dist/web/ace-english.model" }');
    const folder = project({ "index.html": `<script type="module">${script}</script>` });
    expect(await titleOf(folder, sendModel)).toMatch(title);
  });

  test("the model loads in a worker", async () => {
    const folder = project({
      "index.html": `<script>new Worker("worker.js", { type: "module" }).onmessage = ({ data }) => (document.title = data)</script>`,
      "worker.js": plain("postMessage"),
    });
    expect(await titleOf(folder)).toBe("0.6139");
  });

  test("the model loads from a Vite build without configuration", async () => {
    const root = project({
      "index.html": '<script type="module" src="./main.js"></script>',
      "main.js": program("misheard", "misheard/ace", SHOW),
    });
    await build({ root, logLevel: "error" });
    expect(await titleOf(join(root, "dist"))).toBe("0.6139");
  });
});
