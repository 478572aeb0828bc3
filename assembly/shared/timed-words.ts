// Words with times. Each is a record of its start and end, as floats that are only ever compared, and its symbol.

export const WORD_BYTES: i32 = 24;

/**
 * What pairing two words saves, against deleting one and inserting the other: 2 for a hit and 1 for a substitution.
 * It is 0 unless each starts before the other ends.
 */
export function gainOf(said: usize, heard: usize): i32 {
  const startsBefore = load<f64>(heard, 8) > load<f64>(said);
  const endsAfter = load<f64>(said, 8) > load<f64>(heard);
  const isEqual = load<f64>(said, 16) == load<f64>(heard, 16);
  return (i32(startsBefore) & i32(endsAfter)) * (1 + i32(isEqual));
}
