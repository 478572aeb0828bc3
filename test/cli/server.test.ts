import { once } from "node:events";
import { get } from "node:http";
import { expect, test } from "vitest";
import { misheard } from "../support/command.js";
import { startCommand } from "../support/browser.js";

test("misheard web serves the page on loopback, with its types and a strict policy", async () => {
  const address = await startCommand();
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const [path, type] of Object.entries({
    "": "html",
    "worker.js": "javascript",
    "page.css?v=1": "css",
  })) {
    const { status, headers } = await fetch(address + path);
    expect([status, headers.get("content-type")]).toEqual([200, `text/${type}; charset=utf-8`]);
    expect(headers.get("content-security-policy")).toContain("default-src 'none'");
  }
});

test("misheard web gives nothing but the page's files", async () => {
  const address = await startCommand();
  for (const path of ["/../cli.js", "/%2e%2e/cli.js", "/..%2f..%2fpackage.json", "/parts", "/%"]) {
    const [response] = await once(get(address, { path }), "response");
    expect(response.resume().statusCode, path).toBe(404);
  }
  expect((await fetch(address, { method: "POST" })).status).toBe(405);
});

test("a busy port, or one that is no port, gets a clear message", async () => {
  const { port } = new URL(await startCommand());
  expect(misheard(["web", "--port", port])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`port ${port} is in use`),
  });
  expect(misheard(["web", "--port", "70000"]).status).toBe(2);
});
