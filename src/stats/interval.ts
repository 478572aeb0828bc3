// The 95% interval of a ratio of two sums, by the delta method.

export type Interval = [low: number, high: number];

export const NORMAL_QUANTILE = 1.959963984540054;

/** From one degree of freedom up. */
const T_QUANTILES = [
  12.706205, 4.302653, 3.182446, 2.776445, 2.570582, 2.446912, 2.364624, 2.306004, 2.262157, 2.228139,
  2.200985, 2.178813, 2.160369, 2.144787, 2.13145,
];

/** Student's t at 97.5%, within 1e-6. Past the table it is Fisher's series in 1 ÷ degrees. */
export function tQuantile(degrees: number): number {
  const series = [1.5895341, 2.5558497, 2.8224986, 2.3722712].reduce(
    (sum, term) => (sum + term) / degrees,
    0,
  );
  return T_QUANTILES[degrees - 1] ?? NORMAL_QUANTILE + series;
}

/** Over the independent units that have a numerator x or a denominator y: their number, and Σx², Σxy and Σy². */
export type Moments = [units: number, xx: number, xy: number, yy: number];

export function addMoments(moments: Moments, x: number, y: number): void {
  if (x !== 0 || y !== 0) moments[0]++;
  moments[1] += x * x;
  moments[2] += x * y;
  moments[3] += y * y;
}

/** A sum of squared deviations, or 0 if it is only the rounding error of sums as large as `squares`. */
export const beyondRounding = (spread: number, squares: number): number =>
  spread > 1e-12 * squares ? spread : 0;

/** Half the width of the interval of Σx ÷ Σy. NaN if there is no such ratio, or only one unit. */
export function margin(x: number, y: number, [units, xx, xy, yy]: Moments): number {
  if (units < 2 || y === 0) return NaN;
  const rate = x / y;
  const residuals = beyondRounding(xx - 2 * rate * xy + rate * rate * yy, xx);
  return (tQuantile(units - 1) * Math.sqrt((residuals * units) / (units - 1))) / y;
}
