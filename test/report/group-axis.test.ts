import { expect, it } from "vitest";
import { axesOf } from "../../src/report/group-axis.js";

const axisOf = (name, ...labels) =>
  axesOf(
    [name],
    labels.map((label) => [label]),
  )[0];

it.each([
  [
    ["10", "-5", "0", "2,5"],
    [-5, 0, 2.5, 10],
  ],
  [
    ["+3 dB", "−6 dB", "0"],
    [-6, 0, 3],
  ],
  [
    ["50%", "5%"],
    [5, 50],
  ],
])("%j are quantities", (labels, positions) => {
  const { isNumeric, levels } = axisOf("snr", ...labels);
  expect([isNumeric, levels.map(({ position }) => position)]).toEqual([true, positions]);
});

it("a word among quantities stands beyond them, off the line", () => {
  expect(axisOf("snr", "quiet", "0", "5").levels[2]).toEqual({
    label: "quiet",
    position: 10,
    isJoined: false,
  });
});

it.each([
  ["snr", "1a", "1b", "2a"],
  ["snr", "5"],
  ["system", "E001", "E002"],
  ["listener_id", "1", "2", "3"],
])("%s with %s is no quantity", (...column) => expect(axisOf(...column).isNumeric).toBe(false));

it("a quantity takes the axis, and otherwise the column with most values", () => {
  const groups = ["1", "2", "3"].flatMap((listener) => [
    [listener, "a", "0"],
    [listener, "b", "5"],
  ]);
  expect(axesOf(["listener", "masker", "snr"], groups).map(({ column }) => column)).toEqual([2, 0, 1]);
});
