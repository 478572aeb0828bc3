import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { ROOT, describeInBrowser, visit } from "../support/browser.js";
import { reportOn } from "../support/report.js";

const EMPTY = Array.from({ length: 200 }, (_, i) => `e${i},all is lost,${i % 2 ? "" : " "}\n`).join("");
const NAMED = `id,target,response\n${EMPTY}u10,the water boils,boils the wayer\nu1,a cat,a hat\n`;

test("a report counts the empty responses, and ranks the others", () => {
  const { emptyCount, metrics } = reportOn(NAMED, "-m", "wer").data;
  expect([emptyCount, metrics[0].worst.map(({ id }) => id), metrics[0].empty.length]).toEqual([
    200,
    ["u10", "u1"],
    50,
  ]);
});

test("a report draws the keywords of each trial", () => {
  const { data } = reportOn(
    "target,response,keys\nthe big house,a house,big house\n",
    "-m",
    "pwc",
    "--keywords",
    "keys",
  );
  const verdicts = data.metrics[0].worst[0].alignment.columns.map(({ verdict }) => verdict);
  expect(verdicts).toEqual(["extra", "not counted", "missed", "credited"]);
});

test("a report's features are those that --features writes", () => {
  const table = readFileSync(join(ROOT, "examples/noise.csv"));
  const { data, cwd } = reportOn(table, "-m", "per,pwld", "--by", "noise", "--features", "f.csv");
  const written = Papa.parse(readFileSync(join(cwd, "f.csv"), "utf8"), { header: true }).data;
  const { conditions, trials, features, metric } = data.features;
  const drawn = conditions.axis.levels.flatMap(({ label }, c) =>
    features.map((each) => [label, each.class, each.feature, trials[c], each.gained[c], each.lost[c]].join()),
  );
  const wanted = written.filter(({ scope }) => scope === "group");
  expect(drawn).toEqual(
    wanted.map((row) => [row.noise, row.class, row.feature, row.trials, row.gained, row.lost].join()),
  );
  expect([metric, features.some(({ lost }) => lost.some(Boolean))]).toEqual(["pwld", true]);
});

describeInBrowser("a report", () => {
  test("shows and finds trials by their ids, and draws pwc as it decided", async () => {
    const page = await visit(reportOn(NAMED, "-m", "pwc", "--rules", "typos").url);
    const trials = () => page.locator(".trials h4").allTextContents();
    await expect.poll(trials).toEqual(["Trial u1", "Trial u10"]);
    const marks = await page.locator(".trials > li").last().locator(".alignment small").allTextContents();
    expect(marks).toEqual(["credited", "credited", "typos", "credited"]);
    await page.getByRole("searchbox").fill("E7");
    await expect.poll(trials).toEqual(["Trial e7"]);
  });

  test("puts a quantity along the x axis, with a line for each value of the other column", async () => {
    const rows = ["babble", "steady"].flatMap((masker) =>
      [10, -5, 0].map((snr) => `${masker},${snr},pat the dog,bat a dog\n`),
    );
    const page = await visit(
      reportOn(`masker,snr,target,response\n${rows.join("")}`, "-m", "per", "--by", "masker,snr").url,
    );
    const chart = page.getByRole("img", { name: "for each group" });
    await chart.waitFor();
    expect(await chart.locator("[aria-label=line] path").count()).toBe(2);
    const ticks = chart.locator("[aria-label='x-axis tick'] path");
    const [a, b, c] = await ticks.evaluateAll((marks) => marks.map((mark) => mark.getBoundingClientRect().x));
    expect(await chart.locator("[aria-label='x-axis tick label'] text").allTextContents()).toEqual([
      "-5",
      "0",
      "10",
    ]);
    expect((c - b) / (b - a)).toBeCloseTo(2, 1);
    await expect.poll(() => page.getByRole("img", { name: /^Features (gained|lost)/ }).count()).toBe(2);
  });

  test("draws a document as it is scrolled, and the keyboard reaches every error", async () => {
    const words = (letter) =>
      Array.from({ length: 15_000 }, (_, i) => `${i % 100 === 50 ? letter : "w"}${i}`).join(" ");
    const page = await visit(reportOn(`target,response\n${words("w")},${words("x")}\n`, "-m", "wer").url);
    const frame = page.getByRole("group", { name: "The whole text" });
    await frame.waitFor();
    expect(await frame.locator("li").count()).toBeLessThan(500);
    await frame.getByRole("button", { name: "Show 47 words" }).press("Enter");
    expect(await frame.locator("li").first().textContent()).toContain("w0");

    await page.evaluate(() => {
      window.reached = [];
      addEventListener("keydown", () => {
        const marked = document.querySelector("[aria-current]");
        const [own, around] = [marked, marked.closest(".document")].map((each) =>
          each.getBoundingClientRect(),
        );
        const isSeen =
          own.top >= around.top && own.bottom <= around.bottom && marked === document.activeElement;
        window.reached.push(isSeen && marked.children[1].textContent);
      });
    });
    for (let i = 0; i < 150; i++) await page.keyboard.press("n");
    await page.keyboard.press("ArrowLeft");
    expect(await page.evaluate(() => window.reached)).toEqual([...words("x").match(/x\d+/g), "x14850"]);
    await frame.evaluate((element) => (element.scrollTop = 0));
    await page.getByRole("button", { name: "Next error" }).click();
    expect(await page.locator(".stepper [role=status]").textContent()).toBe("Error 1 of 150");
  });
});
