// What the tests of the page as one file share.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { ROOT, press, visit } from "../support/browser.js";
import { folderWith } from "../support/command.js";
import { chosenIn } from "./support.js";

export const FILE = join(ROOT, "dist/misheard.html");
const SLOW = { timeout: 30_000 };

export const STUDY = {
  "key.csv": "item,target,snr\n1,The owl hooted twice.,-5\n2,Bring the blue umbrella.,5\n",
  "p1.csv": "participant,item,response\nP1,1,the towel hooted twice\nP1,2,bring the glue umbrela\n",
  "p2.csv": "participant,item,response\nP2,2,bring the blue umbrela\nP2,1,the owl\n",
  "p3.csv": "participant,item,response\nP3,1,the owl hooted twice\nP3,2,\n",
};

/** From a copy that has nothing beside it, with the network off. */
export function open(hash = "", options = {}) {
  const folder = folderWith({ "sent.html": readFileSync(FILE) });
  return visit(pathToFileURL(join(folder, "sent.html")) + hash, { offline: true, ...options });
}

export const poll = (read) => expect.poll(read, SLOW);
export const heading = (page) => poll(() => page.locator("h2:visible").textContent());
export const layout = (page) => poll(() => chosenIn(page, "How the files fit together"));
export const live = (page) => poll(() => page.locator(".live b").textContent());
export const unfold = (page, title) => page.locator("summary:visible", { hasText: title }).click();

export async function review(page) {
  await press(page, "Review the near misses");
  await page.locator(".review > li:focus").waitFor();
}

export function expectNoRequest(page) {
  expect(page.requests.filter((url) => !/^(?:blob|data):|\/sent\.html/.test(url))).toEqual([]);
}

export async function expectNoMarkup(page) {
  expect(await page.locator("main").innerText()).toContain("<script>document");
  expect(await page.locator("main :is(img, script, u), bdi :not(mark)").count()).toBe(0);
  expect(await page.title()).not.toBe("ran");
}
