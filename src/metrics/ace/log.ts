const bits = new DataView(new ArrayBuffer(8));
/** 1/21, 1/19 and so on down to 1/1. The next term is below a double's last digit. */
const SERIES = [21, 19, 17, 15, 13, 11, 9, 7, 5, 3, 1].map((odd) => 1 / odd);

/**
 * The natural logarithm of a positive, normal number. The last digit of `Math.log` differs between engines, and
 * arithmetic does not, so this gives the same scores in Node and in every browser.
 */
export function log(x: number): number {
  // x = m·2^k with m near 1, and log m = 2·atanh((m − 1) / (m + 1)).
  bits.setFloat64(0, x);
  const high = bits.getInt32(0);
  const k = (high - 0x3fe6a09e) >> 20;
  bits.setInt32(0, high - (k << 20));
  const m = bits.getFloat64(0);
  const s = (m - 1) / (m + 1);
  let sum = 0;
  for (let i = 0; i < SERIES.length; i++) sum = sum * (s * s) + SERIES[i];
  return k * Math.LN2 + 2 * s * sum;
}
