import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { aceModel } from "../../../src/ace.js";
import { createScorer } from "../../../src/index.js";
import { loadModel } from "../../../src/metrics/ace/files/load.js";
import { streamedFile } from "../../../src/formats/bytes/streamed-file.js";
import { bytesSource } from "../../../src/formats/bytes/source.js";
import { folderWith } from "../../support/command.js";
import { ENGLISH, modelFile } from "./support.js";

const model = modelFile(["The cat sat. The dog sat.", "A dog ran"]);
const named = (name, content) => new File([content], name);

describe("a model file", () => {
  test("loads alike from a path, a URL, a Blob or bytes, with or without gzip", async () => {
    const path = join(folderWith({ "my.model": gzipSync(model) }), "my.model");
    const places = [
      path,
      pathToFileURL(path),
      new Blob([model]),
      model,
      model.slice().buffer,
      gzipSync(model),
    ];
    const signatures = await Promise.all(
      places.map(async (place) => (await aceModel({ model: place })).signature),
    );
    expect(new Set(signatures).size).toBe(1);
    expect(signatures[0]).toMatch(/^ngrams=[\da-f]{12} vectors=[\da-f]{12}$/);
  });

  test("has another signature if it was trained on other text", async () => {
    const other = await aceModel({ model: modelFile(["The cat sat. The dog sat.", "A cat ran"]) });
    expect(other.signature).not.toBe((await aceModel({ model })).signature);
  });

  test("is refused by name wherever it is cut", async () => {
    for (const whole of [model, gzipSync(model)]) {
      for (let length = 2; length < whole.length; length++)
        await expect(aceModel({ model: named("my.model", whole.subarray(0, length)) })).rejects.toThrow(
          /^my\.model: .*cut short/,
        );
    }
    await expect(aceModel({ model: readFileSync(ENGLISH).subarray(0, 1 << 20) })).rejects.toThrow(
      /cut short/,
    );
  });

  test("is refused by name whichever byte is changed", async () => {
    for (let at = 0; at < model.length; at++) {
      const damaged = named("my.model", model.with(at, model[at] ^ 1));
      await expect(aceModel({ model: damaged })).rejects.toThrow(/^my\.model: /);
    }
  });

  test.each([
    ["", /not an ACE model/],
    ["<!doctype html>", /not an ACE model/],
    [gzipSync("the 0.1 0.2\n"), /not an ACE model/],
    [model.with("misheard ace\n".length, 2), /has format 2, and this version of misheard reads format 1/],
    [Buffer.concat([model, model]), /damaged/],
  ])("is told from other files (%#)", async (content, message) => {
    await expect(aceModel({ model: named("x", content) })).rejects.toThrow(message);
  });

  test("that is missing is named, as is a wrong option", async () => {
    await expect(aceModel({ model: "no/such.model" })).rejects.toThrow(/^no\/such\.model: cannot be read/);
    await expect(aceModel("my.model")).rejects.toThrow(/takes an object/);
    await expect(aceModel({ ngrams: "x" })).rejects.toThrow(/unknown option "ngrams"/);
    await expect(aceModel({ vectors: 5 })).rejects.toThrow(/vectors must be/);
  });

  test("is held in memory that threads share", async () => {
    const arrays = (value) =>
      ArrayBuffer.isView(value)
        ? [value]
        : typeof value === "object"
          ? Object.values(value).flatMap(arrays)
          : [];
    const held = arrays(await loadModel(streamedFile(bytesSource("my.model", model))));
    expect(held.length).toBeGreaterThan(10);
    expect(held.filter(({ buffer }) => !(buffer instanceof SharedArrayBuffer))).toEqual([]);
  });
});

describe("word vectors", () => {
  const ROWS = [
    ["Cat", 0, 0, 1],
    ["cat", 1, 0, 0],
    ["Café", 0.6, 0.8, 0],
    ["CAFÉ", 0, 0, 1],
    ["New_York", 1, 1, 1],
    ["constructor", -1e-3, 0, 0],
    ["cap", 0, 0, 0],
  ];
  const glove = ROWS.map((row) => `${row.join(" ")}\n`).join("");
  const word2vec = `${ROWS.length} 3\n${glove.replaceAll("\n", " \n")}`;
  const binary = (rows, end) =>
    Buffer.concat([
      Buffer.from(`${rows.length} ${rows[0].length - 1}\n`),
      ...rows.flatMap(([word, ...row]) =>
        [`${word} `, Float32Array.from(row).buffer, end].map((part) => Buffer.from(part)),
      ),
    ]);
  const load = (content) => aceModel({ model, vectors: named("v.txt", content) });
  const distance = (loaded, said, heard) =>
    createScorer({ metrics: ["ace"], aceModel: loaded }).align(said, heard)[0].distance;

  test("a lower-case entry wins, then the first; a zero vector is none", async () => {
    const loaded = await load(glove);
    expect(distance(loaded, "cat", "café")).toBeCloseTo(0.4, 6);
    expect(distance(loaded, "cat", "constructor")).toBe(1);
    expect(distance(loaded, "cat", "cap")).toBe(1 / 3);
    expect(loaded.signature).not.toBe((await aceModel({ model })).signature);
  });

  test.each([
    ["word2vec text", word2vec],
    ["word2vec binary", binary(ROWS, "\n")],
    ["word2vec binary without line feeds", binary(ROWS, "")],
    ["gzip", gzipSync(binary(ROWS, "\n"))],
    ["a byte-order mark and CRLF", `\ufeff${word2vec.replaceAll("\n", "\r\n")}\r\n`],
    ["UTF-16", Buffer.from(`\ufeff${word2vec}`, "utf16le")],
    ["tabs", glove.replaceAll(" ", "\t")],
    ["a word with spaces", `${glove}. . . 1 2 3`],
  ])("%s gives what GloVe text does", async (_, content) => {
    expect((await load(content)).signature).toBe((await load(glove)).signature);
  });

  test.each(["61d0", "e6bc", "f09f98", "c3a9e6"])(
    "a word cut in mid-character is skipped: %s",
    async (hex) => {
      const word = Buffer.from(hex, "hex");
      const text = Buffer.concat([word, Buffer.from(` 1 2 3\n${glove}`)]);
      const packed = binary([["@", 1, 2, 3], ...ROWS], "\n");
      const at = packed.indexOf("@");
      for (const content of [text, Buffer.concat([packed.subarray(0, at), word, packed.subarray(at + 1)])])
        expect((await load(content)).signature).toBe((await load(glove)).signature);
    },
  );

  test("a last letter in Latin-1 is no cut", async () => {
    expect((await load(Buffer.from(glove, "latin1"))).signature).toBe((await load(glove)).signature);
  });

  test("a large file reads alike as text and as binary", async () => {
    const rows = Array.from({ length: 3000 }, (_, i) => [
      `w${i}`,
      ...Array.from({ length: 50 }, (_, k) => Math.sin(i * k + 1)),
    ]);
    const text = rows.map((row) => row.join(" ")).join("\n");
    expect((await load(binary(rows, "\n"))).signature).toBe((await load(text)).signature);
  });

  test.each([
    ["a 1 2\nb 1\n", /^v\.txt, line 2: expected a word and 2 numbers, but found 1/],
    ["a 1 2\n\nb 1 2 3\n", /^v\.txt, line 3: expected a word and 2 numbers, but found 3/],
    ["2 2\na 1,5 2\nb 1 2\n", /^v\.txt, line 2: "1,5" is not a number/],
    ["a 1 NaN\n", /^v\.txt, line 1: "NaN" is not a number/],
    ["3 2\na 1 2\n", /^v\.txt: its first line promises 3 vectors, but it is cut short after 1/],
    [binary(ROWS, "\n").subarray(0, -5), /^v\.txt: .*cut short after 6/],
    [Buffer.concat([binary(ROWS, "\n"), binary(ROWS, "\n")]), /^v\.txt: .*it holds more/],
    [binary([["a", 1, NaN]], ""), /^v\.txt: vector 1 holds a value that is not a number/],
    [Buffer.from("1 9999999999\na \x01\x02"), /^v\.txt, line 1: .*at most 65,536 dimensions/],
    ["", /^v\.txt: this holds no word's vector/],
    [model, /^v\.txt/],
  ])("a faulty file is refused with its cause (%#)", async (content, message) => {
    await expect(load(content)).rejects.toThrow(message);
  });
});
