import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scoreMeeting } from "../../../src/meetings.js";
import { BACKENDS, describeShared, readJsonLines, shared } from "../../support/data.js";
import { check } from "../../support/sequences.js";
import { editsGiven, errorsIn, fewestErrors, segments } from "../../support/textbook-meetings.js";

const asSeglst = ({ start, end, ...rest }) => ({ ...rest, start_time: start, end_time: end });
const turns = (...list) =>
  list.map(([speaker, words], i) => ({ speaker, words, start_time: i, end_time: i + 1 }));

function score(name, said, heard, options) {
  const scores = scoreMeeting(said, heard, { metrics: [name], details: true, ...options });
  const edits = ["hits", "substitutions", "deletions", "insertions"].map((kind) => scores[`${name}_${kind}`]);
  return { edits, assignment: scores[`${name}_assignment`] };
}

describe.each(["cpwer", "tcpwer", "orcwer", "tcorcwer"])("%s", (name) => {
  it("finds the fewest errors of any assignment, and the same one on both backends", () =>
    check(
      fc.property(
        segments("ABC", 5),
        segments("xyz", 9),
        fc.constantFrom(0, 0.2, 1, 5),
        (said, heard, given) => {
          const collar = name.startsWith("t") ? given : undefined;
          const chooses = name.includes("orc") ? "segments" : "speakers";
          const [wasm, js] = BACKENDS.map((backend) =>
            score(name, said.map(asSeglst), heard.map(asSeglst), { collar, backend }),
          );
          expect(js).toEqual(wasm);
          const streamOf = ({ speaker }, i) =>
            chooses === "speakers" ? new Map(wasm.assignment).get(speaker) : wasm.assignment[i];
          expect(wasm.edits).toEqual(editsGiven(said, heard, streamOf, collar));
          expect(errorsIn(wasm.edits)).toBe(fewestErrors(said, heard, chooses, collar));
        },
      ),
    ));
});

it("charges a wrong speaker under cpwer, and not under orcwer", () => {
  const said = turns(["A", "a b"], ["B", "c d"], ["A", "e f"]);
  const heard = turns(["x", "A, b"], ["y", "c d"], ["y", "e f"]);
  expect(scoreMeeting(said, heard)).toEqual({ cpwer: 4 / 6 });
  expect(scoreMeeting(said, heard, { metrics: ["orcwer", "wer"] })).toEqual({ orcwer: 0, wer: 0 });
  expect(scoreMeeting(said, heard, { compat: "meeteval", metrics: ["orcwer"] })).toEqual({ orcwer: 1 / 6 });
  expect(scoreMeeting(turns(["A", "你好吗"]), turns(["x", "你好。"]))).toEqual({ cpwer: 1 / 3 });
});

it.each([0, 1.7e9])("does not pair words that only touch, %d s in", (origin) => {
  const at = (start, end) => [{ words: "a", start_time: origin + start, end_time: `${origin + end}` }];
  expect(score("tcpwer", at(0.1, 1.1), at(6, 6.1)).edits).toEqual([1, 0, 0, 0]);
  expect(score("tcpwer", at(0.1, 1.1), at(6, 6.2)).edits).toEqual([0, 0, 1, 1]);
});

it("refuses what it cannot score, and says what to do", () => {
  const long = turns(...Array.from({ length: 400 }, (_, i) => [i % 4, "a b c d e f g h"]));
  expect(() => scoreMeeting(long, long, { metrics: ["orcwer"] })).toThrow(/too large.*Use tcorcwer/);
  expect(scoreMeeting(long, long, { metrics: ["tcorcwer"] })).toEqual({ tcorcwer: 0 });
  expect(() => scoreMeeting([{ words: "a" }], [], { metrics: ["tcpwer"] })).toThrow(/needs times.*Use cpwer/);
  expect(() => scoreMeeting([], [{ words: "a", start_time: 2, end_time: 1 }])).toThrow(
    /hypothesis\[0\].*before it starts/,
  );
  expect(() => scoreMeeting([{ words: "a", session_id: 1 }], [{ words: "a", session_id: 2 }])).toThrow(
    /several meetings/,
  );
  expect(() => scoreMeeting([], [], { metrics: ["tcpwer"], collar: -1 })).toThrow(/collar must be/);
});

describeShared("meeteval's own results", () => {
  it.each(BACKENDS)("come out for small meetings, on %s", (backend) => {
    for (const meeting of readJsonLines(shared("expected/speakers.jsonl"))) {
      for (const key of ["cpwer", "tcpwer", "tcpwer_small", "orcwer", "tcorcwer", "tcorcwer_small"]) {
        const [name, isSmall] = key.split("_");
        const { errors, length, S, D, I, unique } = meeting[key];
        const options = { backend, compat: "meeteval", collar: isSmall && meeting.small_collar };
        const { edits } = score(name, meeting.reference, meeting.hypothesis, options);
        expect([errorsIn(edits), edits[0] + edits[1] + edits[2]]).toEqual([errors, length]);
        if (unique || name === "orcwer") expect(edits.slice(1)).toEqual([S, D, I]);
      }
    }
  });
});
