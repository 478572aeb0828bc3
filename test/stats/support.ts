import { expect } from "vitest";

/** Text and whole numbers must be equal, and other numbers within 1e-12. */
export function expectAlike(found, wanted, path = "summary") {
  if (typeof wanted === "number" && !Number.isInteger(wanted) && !Number.isNaN(wanted)) {
    expect(Math.abs(found - wanted), path).toBeLessThan(1e-12 * Math.max(1, Math.abs(wanted)));
  } else if (wanted !== null && typeof wanted === "object") {
    if (JSON.stringify(found) === JSON.stringify(wanted)) return;
    expect(Object.keys(found), path).toEqual(Object.keys(wanted));
    for (const key of Object.keys(wanted)) expectAlike(found[key], wanted[key], `${path}.${key}`);
  } else expect(found, path).toBe(wanted);
}

export const throughJson = (value) => JSON.parse(JSON.stringify(value));
