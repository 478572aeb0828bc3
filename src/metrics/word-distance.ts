import { withRoom } from "../kernels/pairs.js";
import { editDistance } from "../kernels/shared/edit-distance.js";
import { writeCodePoints } from "../kernels/texts.js";

let points = new Int32Array(256);

/** The edits between two short texts, and the code points of the longer. For one pair, a kernel call costs more. */
export function wordDistance(a: string, b: string): [edits: number, longer: number] {
  points = withRoom(points, a.length + b.length);
  const middle = writeCodePoints(a, points, 0);
  const end = writeCodePoints(b, points, middle);
  return [editDistance(points, 0, middle, end), Math.max(middle, end - middle)];
}
