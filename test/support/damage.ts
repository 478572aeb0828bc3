import fc from "fast-check";

/** What means something to one reader or another. */
const MARKS = [
  ...["", "\n", "\n\n", "\r", "\t", " ", ",", ";", '"', "'", "\\", "\\ud800", "\0", "\ufeff", "\u2028", "𠮷"],
  ..."< > </ & &#1114112; &#xD800; { } [ ] ( ) : / = - --> # % . null NaN __proto__ 0 -1 1e999 99999999999".split(
    " ",
  ),
].map((mark) => Buffer.from(mark));

const edit = fc.record({
  kind: fc.constantFrom("insert", "insert", "replace", "overwrite", "delete", "repeat", "flip", "cut"),
  // As a share of the length.
  place: fc.noBias(fc.nat(9999)),
  length: fc.integer({ min: 1, max: 30 }),
  mark: fc.oneof(fc.constantFrom(...MARKS), fc.constantFrom(...MARKS), fc.uint8Array({ maxLength: 4 })),
});

function edited(bytes, { kind, place, length, mark }) {
  const at = Math.floor((place * bytes.length) / 10_000);
  const [removed, added] = {
    insert: [0, mark],
    replace: [length, mark],
    overwrite: [mark.length, mark],
    delete: [length, []],
    repeat: [0, bytes.subarray(at, at + 4 * length)],
    flip: [1, [bytes[at] ^ (1 << (length % 8))]],
    cut: [bytes.length, []],
  }[kind];
  return Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
}

/** The sample after one to four edits. */
export const damaged = (sample) =>
  fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => edits.reduce(edited, Buffer.from(sample)));
