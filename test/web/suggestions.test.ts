import { expect, test } from "vitest";
import { whereFlag } from "../../src/run/study/conditions.js";
import { suggestionIn } from "../../src/web/suggestions.js";

test.each([
  ["Zone Type", true, "response_text_entry"],
  ["textbox.text", false, ""],
  ["version", true, "1.0"],
  ["it's $5", true, 'a "b" \\n. Add --stack'],
])("the filter that a message suggests is read back: %s", (name, keeps, text) => {
  const flags = [whereFlag({ name, keeps, text }), "--where a=b"].join(" ");
  expect(suggestionIn(`To leave them out, add ${flags}.`).options).toEqual({
    where: [`${name}${keeps ? "=" : "!="}${text}`, "a=b"],
  });
});

test.each([
  [
    "Too narrow. Add --cluster listener.",
    "Too narrow. Set “Who listened, or spoke” to “listener”.",
    { cluster: "listener" },
  ],
  [
    'If so, add --no-response "n/a".',
    "If so, add “n/a” to “Marks for no response”.",
    { noResponse: ["n/a"] },
  ],
  [
    "If it is, give --hypothesis response.Q0.",
    "If it is, set “What was heard” to “response.Q0”.",
    { hypothesis: "response.Q0" },
  ],
  [
    "JSON. Give the path to the text: --reference a.b.",
    "JSON. Set “What was said” to “a.b”.",
    { reference: "a.b" },
  ],
  ["If so, add --stack", "If so, score them as one study.", { stack: true }],
  [
    '--where a=b keeps no row: "a" holds "c".',
    'The filter “a” is “b” keeps no row: "a" holds "c".',
    undefined,
  ],
])("advice is put in the page's words: %s", (message, text, options) =>
  expect(suggestionIn(message)).toEqual({ text, options }),
);
