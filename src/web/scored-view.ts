// What follows a run: its downloads, its results and its command. Loaded then, since it brings the charts.
import { trialCount } from "../report/figures-text.js";
import { button, copyable, element, fill, hint, section, userText } from "../report/html/dom.js";
import { resultsView } from "../report/html/results-view.js";
import type { Choices } from "./choices.js";
import { commandLine } from "./command-line.js";
import { forThePage, noticeList, problem } from "./messages.js";
import type { WorkerClient } from "./worker-client.js";
import type { Scored } from "./worker/files.js";

/** A browser may ask where to save before it reads the link. */
const LINK_MILLISECONDS = 600_000;
const BACKENDS = { wasm: "WebAssembly", js: "JavaScript, since WebAssembly is not available here" };

function download(file: File): void {
  // Without a type of its own, a browser may add .txt to the name.
  const href = URL.createObjectURL(new Blob([file], { type: "application/octet-stream" }));
  element("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_MILLISECONDS);
}

export function scoredView(
  scored: Scored,
  choices: Choices,
  worker: WorkerClient,
  back: () => void,
): HTMLElement {
  const { table, results, notices, backend } = scored;
  const failure = element("div");
  const fail = (error: unknown): void => fill(failure, problem(error));
  const title = userText(choices.files.map(({ name }) => name).join(" and "), 200);
  return element(
    "div",
    {},
    element("h2", { tabindex: -1 }, `${trialCount(results.figures)}: `, title),
    element(
      "div",
      { class: "actions" },
      button("Download the scored table", () => download(table), "primary"),
      button("Download a report to send", () => worker.call("report").then(download, fail)),
      button("Change the settings", back),
    ),
    failure,
    noticeList(notices),
    resultsView({ ...results, warnings: results.warnings.map(forThePage) }, (metric, trials) =>
      worker.call("align", metric, trials),
    ),
    section(
      "The same from a terminal",
      hint("Run in the folder of your file, this writes the same table, byte for byte."),
      copyable("command", commandLine(choices, table.name)),
      hint(`Scored on this computer, in ${BACKENDS[backend]}.`),
    ),
  );
}
