import { expect, test } from "vitest";
import { log } from "../../../src/metrics/ace/log.js";

test("the portable logarithm is Math.log but for the last digit", () => {
  expect(log(1)).toBe(0);
  const values = [1 + 1e-12, 1 - 1e-12, Math.SQRT2, Math.SQRT1_2];
  for (let x = 1e-100; x < 1e10; x *= 1.07) values.push(x);
  for (const x of values) expect(Math.abs(log(x) / Math.log(x) - 1)).toBeLessThan(1e-15);
});
