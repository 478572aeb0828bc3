import { describe, expect, it } from "vitest";
import { createScorer } from "../../src/index.js";
import { BACKENDS } from "../support/data.js";

function columnOf(texts, Offsets = Int32Array, skipped = "") {
  let end = Buffer.byteLength(skipped);
  const offsets = [end, ...texts.map((text) => (end += Buffer.byteLength(text)))];
  return {
    bytes: Buffer.from(skipped + texts.join("")),
    offsets: Offsets.from(offsets, Offsets === BigInt64Array ? BigInt : Number),
  };
}

const SENTENCES = [
  "The cat sat.",
  "",
  "the hat, sat",
  "naïve café",
  "你好世界",
  "\ufeffa 🙂",
  "cafe\u0301",
  "long ".repeat(9000),
];
const references = Array.from({ length: 1300 }, (_, i) => SENTENCES[i === 700 ? 7 : i % 7]);
const hypotheses = references.map((_, i) => SENTENCES[(i * i) % 7]);

describe.each(BACKENDS)("columns of UTF-8 on the %s backend", (backend) => {
  const scorer = createScorer({
    metrics: ["levenshtein", "jaro_distance", "tsr", "pwc", "wer", "cer"],
    details: true,
    backend,
  });

  it.each([Int32Array, Uint32Array, BigInt64Array])(
    "score as their strings do, also as a slice, with %o",
    (Offsets) => {
      const found = scorer.scoreBatch(
        columnOf(references, Offsets, "é before"),
        columnOf(hypotheses, Offsets),
      );
      expect(found).toEqual(scorer.scoreBatch(references, hypotheses));
    },
  );

  it("may be empty", () => expect(scorer.scoreBatch(columnOf([]), columnOf([])).wer).toHaveLength(0));

  const bytes = Buffer.from("aé");
  it.each([
    [{ bytes, offsets: Int32Array.of(0, 2, 3) }, /hypotheses\[0\] is not UTF-8/],
    [{ bytes: Uint8Array.of(97, 0xff), offsets: Int32Array.of(0, 1, 2) }, /hypotheses\[1\] is not UTF-8/],
    [{ bytes, offsets: Int32Array.of(0, 3, 1) }, /offsets must rise/],
    [{ bytes, offsets: Int32Array.of(0, 1, 4) }, /within the bytes/],
    [{ bytes, offsets: Int32Array.of(-1, 1, 3) }, /within the bytes/],
    [{ bytes, offsets: BigInt64Array.of(0n, 1n, 2n ** 32n + 3n) }, /within the bytes/],
    [{ bytes, offsets: Int32Array.of(0, 1) }, /references has 2 texts, but hypotheses has 1/],
    [{ bytes, offsets: [0, 1, 3] }, /offsets in an Int32Array/],
    [["a", "b"], /both be arrays of strings, or both/],
  ])("are refused where they are not well formed: %#", (column, message) => {
    expect(() => scorer.scoreBatch(columnOf(["a", "b"]), column)).toThrow(message);
  });

  it("are held to a metric's limit in characters, not in bytes", () => {
    const within = columnOf(["猫".repeat(100_000)]);
    expect(scorer.scoreBatch(within, within).tsr[0]).toBe(100);
    expect(() => scorer.scoreBatch(within, columnOf(["a".repeat(100_001)]))).toThrow(/100,001 characters/);
  });
});
