import { execFileSync } from "node:child_process";
import { createReadStream, existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { folderWith, misheard } from "../support/command.js";

const entry = async (name) =>
  (await import(new URL(`../../dist/${name}.js`, import.meta.url).href)).scoreFiles;
const [inNode, anywhere] = [await entry("files-node"), await entry("files")];

const TRIALS =
  "listener,target,response\nP1,the café owl,the cafe towel\nP1,a 𠮷 cat,=a hat\nP2,ripe pears,ripe bears\n";
const manyTrials = (rows) =>
  `target,response\n${Array.from({ length: rows }, (_, i) => `the owl ${i} hooted in the barn all night,the towel ${i % 7} hooted\n`).join("")}`;

const OUTPUTS = {
  output: "o.tsv",
  errors: "e.csv",
  groups: "g.jsonl",
  summary: "s.json",
  report: "r.html",
  review: "v.csv",
  confusions: "c.csv",
};
const OPTIONS = { metrics: ["pwc", "wer", "per"], rules: ["lenient"], by: "listener", details: true };

function commandsFiles() {
  const cwd = folderWith({ "t.csv": TRIALS });
  const outputs = Object.entries(OUTPUTS).flatMap(([option, name]) => [`--${option}`, name]);
  misheard([..."score t.csv -m pwc,wer,per --rules lenient --by listener --details".split(" "), ...outputs], {
    cwd,
  });
  return Object.values(OUTPUTS).map((name) => readFileSync(join(cwd, name), "utf8"));
}

test("gives back every file of the command, byte for byte", async () => {
  const { table, files, summary, notes } = await anywhere(new File([TRIALS], "t.csv"), {
    ...OPTIONS,
    ...OUTPUTS,
  });
  const given = Object.keys(OUTPUTS).map((option) => files[option] ?? table);
  expect(given.map(({ name }) => name)).toEqual(Object.values(OUTPUTS));
  expect(await Promise.all(given.map((file) => file.text()))).toEqual(commandsFiles());
  expect(JSON.parse(JSON.stringify(summary))).toEqual(JSON.parse(await files.summary.text()));
  expect(notes.join()).toContain("--cluster listener");
});

test("in Node, reads and writes paths, and guards what the command guards", async () => {
  const cwd = folderWith({ "t.csv": TRIALS });
  const paths = Object.fromEntries(
    Object.entries(OUTPUTS).map(([option, name]) => [option, join(cwd, name)]),
  );
  const { table, files } = await inNode(pathToFileURL(join(cwd, "t.csv")), { ...OPTIONS, ...paths });
  expect([table, files]).toEqual([undefined, {}]);
  const written = Object.values(paths).map((path) => readFileSync(path, "utf8").replaceAll(`${cwd}/`, ""));
  expect(written).toEqual(commandsFiles());
  await expect(inNode(join(cwd, "t.csv"), { groups: join(cwd, "t.csv") })).rejects.toThrow("would overwrite");
  writeFileSync(paths.review, "target,response,count,accept\npears,bears,1,y\n");
  await expect(inNode(join(cwd, "t.csv"), { review: paths.review })).rejects.toThrow("v.csv, line 2");
  expect(readFileSync(paths.review, "utf8")).toContain("1,y");
});

test("takes a key, a stack of folders and a list of spellings", async () => {
  const cwd = folderWith();
  mkdirSync(join(cwd, "data"));
  for (const name of ["p1", "p2"])
    writeFileSync(join(cwd, `data/${name}.csv`), "item,response\n1,bears\npractice,x\n");
  const [key, acceptable] = ["item,target\n1,pears\n", "target,acceptable\npears,bears\n"].map(
    (text) => new Blob([text]),
  );
  const { summary } = await inNode(join(cwd, "data"), {
    stack: true,
    key,
    acceptable,
    where: "item!=practice",
    metrics: ["pwc"],
  });
  expect([summary.rows, summary.metrics.pwc.value]).toEqual([2, 100]);
});

describe.each([
  ["in Node", inNode],
  ["anywhere", anywhere],
])("%s", (_, scoreFiles) => {
  const bytes = Buffer.from(TRIALS);
  const expected = misheard(["score", "-"], { input: TRIALS }).stdout;

  test.each([
    ["bytes", () => bytes],
    ["a Blob", () => new Blob([bytes])],
    ["a web stream", () => new Blob([bytes]).stream()],
    ["a stream of single bytes", () => Readable.from(Array.from(bytes, (byte) => Uint8Array.of(byte)))],
    ["a stream of UTF-16 units", () => Readable.from(TRIALS.split(""))],
    ["a file's stream", () => createReadStream(join(folderWith({ "t.csv": TRIALS }), "t.csv"))],
  ])("reads %s", async (_, make) => {
    const { table } = await scoreFiles(make());
    expect([table.name, await table.text()]).toEqual(["scored.csv", expected]);
  });

  test("writes to a stream, and tells its progress", async () => {
    const { readable, writable } = new TransformStream();
    const seen = [];
    const text = new Response(readable).text();
    await scoreFiles(new Blob([manyTrials(10_000)]), {
      output: writable,
      onProgress: (progress) => seen.push(progress),
    });
    expect((await text).split("\n")).toHaveLength(10_002);
    expect(seen.length).toBeGreaterThan(2);
    expect(seen.at(-1)).toEqual({ rows: 10_000, share: 1 });
  });

  test("stops when it is told to: before, during, and while its input is silent", async () => {
    const reason = new Error("enough");
    await expect(scoreFiles(bytes, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);

    const during = new AbortController();
    let calls = 0;
    const onProgress = () => (calls++, during.abort(reason));
    await expect(
      scoreFiles(new Blob([manyTrials(10_000)]), { signal: during.signal, onProgress }),
    ).rejects.toBe(reason);
    expect(calls).toBe(1);

    const silent = new AbortController();
    const cancelled = [];
    const stream = new ReadableStream(
      { pull: () => silent.abort(reason), cancel: () => void cancelled.push("input") },
      { highWaterMark: 0 },
    );
    const output = new WritableStream({ abort: (why) => void cancelled.push(why) });
    await expect(scoreFiles(stream, { signal: silent.signal, output })).rejects.toBe(reason);
    await expect.poll(() => new Set(cancelled)).toEqual(new Set(["input", reason]));
  });

  test.each([
    [{ metric: ["wer"] }, /unknown option "metric"/],
    [{ by: [1] }, /by must be text/],
    [{ format: "docx" }, /format: "docx" is not one of/],
    [{ metrics: ["rouge"] }, /"rouge" is not one of/],
    [{ key: {} }, /key must be a path, a File/],
    [{ summary: "s.csv" }, /cannot write s.csv/],
    [{ groups: 1 }, /groups must be true, a name or a WritableStream/],
    [{ threads: 0 }, /threads must be a whole number/],
    [null, /options must be an object/],
  ])("refuses the options %j", (options, message) =>
    expect(scoreFiles(bytes, options)).rejects.toMatchObject({
      name: "OptionError",
      message: expect.stringMatching(message),
    }),
  );
});

test("a stream that fails before its turn rejects the run", async () => {
  const absent = () => createReadStream(join(folderWith(), "absent.csv"));
  await expect(inNode(Buffer.from(TRIALS), { key: absent(), metrics: ["per"] })).rejects.toThrow(
    "absent.csv",
  );
  await expect(inNode([new Blob([TRIALS]), absent()])).rejects.toThrow("absent.csv");
});

test("only Node takes a path", () => expect(anywhere("t.csv")).rejects.toThrow("only Node can read"));

test("on threads, it gives the same bytes and the same error, and leaves nothing behind", async () => {
  const text = manyTrials(150_000);
  const cwd = folderWith({ "t.csv": text, "bad.csv": `${text}a,b,c\n${text}` });
  const [one, three] = [1, 3].map(async (threads) =>
    (await inNode(join(cwd, "t.csv"), { threads })).table.text(),
  );
  expect((await one) === (await three)).toBe(true);
  const output = join(cwd, "o.csv");
  await expect(inNode(join(cwd, "bad.csv"), { threads: 3, output })).rejects.toMatchObject({
    name: "InputError",
    line: 150_002,
  });
  const controller = new AbortController();
  const onProgress = ({ share }) => share > 0.5 && controller.abort();
  await expect(
    inNode(join(cwd, "t.csv"), { output, onProgress, signal: controller.signal }),
  ).rejects.toMatchObject({ name: "AbortError" });
  expect(readdirSync(cwd).sort()).toEqual(["bad.csv", "t.csv"]);
});

test.runIf(existsSync("/proc/self/fd"))("closes its files when a run fails", async () => {
  const path = join(folderWith({ "t.csv": manyTrials(20_000) }), "t.csv");
  const before = readdirSync("/proc/self/fd").length;
  for (let run = 0; run < 20; run++)
    await expect(inNode(path, { by: "nothing" })).rejects.toThrow('no "nothing" column');
  await expect.poll(() => readdirSync("/proc/self/fd").length).toBeLessThanOrEqual(before);
});

test("takes a list as the flag does, in one text", async () => {
  const trials = new Blob(["target,response\nNA,NA\nxxx,xxx\na,a\n"]);
  const { summary } = await anywhere(trials, { metrics: ["wer"], noResponse: "NA,xxx" });
  expect(summary.metrics.wer.value).toBe(2 / 3);
});

test("does not decode a stream of text again, nor go without a table", async () => {
  await expect(inNode(Readable.from([TRIALS]), { encoding: "windows-1252" })).rejects.toThrow(
    "decoded twice",
  );
  await expect(inNode(new Blob([TRIALS]), { output: false })).rejects.toThrow("output must be true");
});

test("starts its threads in a program that Node was given as text", () => {
  const cwd = folderWith({ "t.csv": manyTrials(150_000) });
  const program = `import { scoreFiles } from "${new URL("../../dist/files-node.js", import.meta.url)}";
    console.log((await scoreFiles("t.csv", { metrics: ["wer"], threads: 2 })).summary.rows + "");`;
  const flags = ["--input-type=module", "-e", program];
  expect(execFileSync(process.execPath, flags, { cwd, encoding: "utf8" })).toBe("150000\n");
});
