// From a dropped file, through the form and the run, to its results.
import { isGiven } from "../base/option.js";
import { counted } from "../base/wording.js";
import { button, element, fill, hint, section, userText } from "../report/html/dom.js";
import type { Choices, Chosen } from "./choices.js";
import { pickedFolder } from "./chosen-files.js";
import type { Part } from "./fields.js";
import { chosenOptions, columnPart, readingPart, scoringPart } from "./form.js";
import { noticeList, problem, warningList } from "./messages.js";
import { WorkerClient } from "./worker-client.js";

/** The build puts in the text of examples/trials.csv. */
declare const EXAMPLE: string;

const HYPOTHESIS_NAME = /hyp|resp|heard|pred|asr|output/i;

export class FileView {
  private readonly worker = new WorkerClient();
  /** It outlives a file, so that the next is scored in the same way. */
  private readonly scoring = scoringPart();
  private readonly chosen = element("div");
  private readonly setup = element("div", {}, this.dropZone(), this.chosen);
  private readonly outcome = element("div");
  readonly view = element("div", {}, this.setup, this.outcome);

  /** A folder that waits for the other side. A picker gives only one at a time. */
  private waiting: Chosen[] = [];

  /** Takes one table, or two files or folders in either order. */
  open(given: Chosen[]): void {
    if (given.length === 0) return;
    const files = given.length === 1 ? [...this.waiting, ...given] : given;
    this.waiting = files.length === 1 && "files" in files[0] ? files : [];
    if (this.waiting.length > 0) {
      this.showSetup();
      const status = element(
        "p",
        { role: "status" },
        userText(files[0].name),
        " is one side. Now drop or choose the other.",
      );
      return fill(this.chosen, status);
    }
    const isHeard = ({ name }: Chosen): number => Number(HYPOTHESIS_NAME.test(name));
    this.showForm([...files].sort((a, b) => isHeard(a) - isHeard(b)));
  }

  refuse(error: unknown): void {
    this.showSetup();
    fill(this.chosen, problem(error));
  }

  private dropZone(): HTMLElement {
    const picker = element("input", { type: "file", multiple: true, hidden: true, id: "files" });
    picker.onchange = () => {
      this.open([...(picker.files ?? [])]);
      // The same file may be chosen again, once it has been mended.
      picker.value = "";
    };
    const folderPicker = element("input", {
      type: "file",
      webkitdirectory: true,
      hidden: true,
      id: "folder",
    });
    folderPicker.onchange = () => {
      if (folderPicker.files?.length) this.open([pickedFolder([...folderPicker.files])]);
      folderPicker.value = "";
    };
    const example = (): void => this.showForm([new File([EXAMPLE], "trials.csv")]);
    return element(
      "div",
      { class: "drop" },
      element("h2", {}, "Drop a file here"),
      hint(
        "A table with a column for what was said and one for what was heard: Excel, CSV, TSV, JSON or Parquet. ",
        "Or two files or folders, one for each: text, subtitles, tables, or what a recogniser wrote.",
      ),
      element(
        "div",
        { class: "actions" },
        button("Choose a file", () => picker.click()),
        button("Choose a folder", () => folderPicker.click()),
        button("Use an example", example),
      ),
      picker,
      folderPicker,
    );
  }

  private showSetup(): void {
    this.setup.hidden = false;
    fill(this.outcome);
  }

  private showForm(files: Chosen[]): void {
    this.waiting = [];
    this.worker.stop();
    this.showSetup();
    if (files.length > 2)
      return this.refuse(new Error("Give one table, or two files: what was said and what was heard."));
    const isPair = files.length === 2;
    const reading = readingPart(isPair);
    const [found, status] = [element("div"), element("div")];
    const start = element("button", { class: "primary" }, "Score");
    const rest = element(
      "div",
      {},
      this.scoring.view,
      element("div", { class: "actions start" }, start, status),
    );
    let columns: Part;

    const read = async (): Promise<void> => {
      this.worker.stop();
      rest.hidden = true;
      start.disabled = true;
      fill(status);
      fill(found, hint("Reading…"));
      try {
        const preview = await this.worker.call("preview", files, reading.value());
        columns = columnPart(preview, isPair);
        fill(found, warningList(preview.warnings), noticeList(preview.notices), columns.view);
        rest.hidden = start.disabled = false;
      } catch (error) {
        fill(found, problem(error));
      }
    };
    const submit = (event: Event): void => {
      event.preventDefault();
      void this.run({ files, options: chosenOptions([reading, columns, this.scoring]) }, start, status);
    };
    reading.view.addEventListener("change", read);

    const [first, second] = files.map(({ name }) => userText(name, 100));
    const heading = element("h2", { tabindex: -1 }, first, second && " against ", second);
    const swap = button("Swap them", () => this.showForm([files[1], files[0]]));
    const order = isPair && element("div", { class: "actions" }, hint("The first is what was said."), swap);
    fill(
      this.chosen,
      element("form", { submit }, heading, order, section("Columns", found, reading.view), rest),
    );
    heading.focus();
    void read();
  }

  private async run(choices: Choices, start: HTMLButtonElement, status: HTMLElement): Promise<void> {
    if (!isGiven(choices.options.metrics))
      return fill(status, problem(new Error("Tick at least one score.")));
    const bar = element("progress", { "aria-label": "Scoring" });
    const count = hint("Getting ready…");
    const end = (message?: HTMLElement): void => {
      start.disabled = false;
      fill(status, message);
      start.focus();
    };
    const cancel = button("Cancel", () => {
      this.worker.stop();
      end(element("p", { class: "hint", role: "status" }, "Cancelled."));
    });
    start.disabled = true;
    fill(status, element("div", { class: "actions" }, cancel, bar, count));
    cancel.focus();
    this.worker.onProgress = ({ rows, share }) => {
      if (share !== undefined) bar.value = share;
      count.textContent = `${counted(rows, "trial")} so far`;
    };
    try {
      const [scored, { scoredView }] = await Promise.all([
        this.worker.call("score", choices),
        import("./scored-view.js"),
      ]);
      // The run may have been cancelled, or another file dropped, while the charts were loading.
      if (!cancel.isConnected) return;
      end();
      const back = (): void => {
        this.showSetup();
        this.chosen.querySelector("h2")?.focus();
      };
      fill(this.outcome, scoredView(scored, choices, this.worker, back));
      this.setup.hidden = true;
      this.outcome.querySelector("h2")?.focus();
      scrollTo(0, 0);
    } catch (error) {
      end(problem(error));
    }
  }
}
