// The choices that a person makes about a file, in three parts: its reading, its columns, and its scoring.
import type { Side } from "../io/columns.js";
import { type InputFormat, TABLE_FORMATS, TEXT_FORMATS, type TableFormat } from "../io/formats.js";
import { COMPAT_NAMES } from "../metrics/options.js";
import { LENIENT, RULES } from "../metrics/pwc/rules.js";
import type { Compat } from "../metrics/settings.js";
import { DEFAULT_METRICS, METRICS, type MetricName } from "../metrics/table.js";
import { button, disclosure, element, hint, section, table, userText } from "../report/html/dom.js";
import { aboutOf, titleOf } from "../report/html/names.js";
import type { Choices, Reading } from "./choices.js";
import { type Field, checkField, checkList, fileField, grid, selectField, textField } from "./fields.js";
import { LABELS } from "./messages.js";
import type { Preview } from "./worker/files.js";

const PREVIEW_COLUMNS = 40;

const orDefault = <Value extends string>(
  name: string,
  values: readonly Value[],
): (readonly [Value | undefined, string])[] => [
  [undefined, name],
  ...values.map((value) => [value, value || "(no name)"] as const),
];

export function readingPart(files: File[]): Field<Reading> {
  const isPair = files.length === 2;
  const formats: InputFormat[] = [...TABLE_FORMATS, ...(isPair ? TEXT_FORMATS : [])];
  const column = "The name of its column, if the file is a table.";
  const fields = {
    sheet: textField(LABELS.sheet, "Of a workbook, by name or number."),
    encoding: textField(LABELS.encoding, "If letters look wrong: windows-1252, gbk, shift_jis…"),
    inputFormat: selectField(LABELS["input-format"], "", orDefault("Tell from the content", formats)),
    ...(isPair && {
      reference: textField(LABELS.reference, column),
      hypothesis: textField(LABELS.hypothesis, column),
      id: textField(LABELS.id, "By default, id."),
    }),
  };
  return {
    view: disclosure("Not read as it should be?", grid(...Object.values(fields))),
    value: () => Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, field.value()])),
  };
}

type ColumnChoices = Pick<Choices, "summary" | "keywords"> & { sides: Pick<Reading, Side> };

/** Two files have no choice of sides. */
export function columnPart({ header, rows, guesses }: Preview, isPair: boolean): Field<ColumnChoices> {
  const column = (label: string, about: string, none = "None", index = -1): Field<string | undefined> =>
    selectField(label, about, orDefault(none, header), index + 1);
  const reference = column(LABELS.reference, "The target, or reference.", "Choose…", guesses.reference);
  const hypothesis = column(LABELS.hypothesis, "The response, or hypothesis.", "Choose…", guesses.hypothesis);
  for (const { view } of [reference, hypothesis]) {
    const select = view.querySelector("select") as HTMLSelectElement;
    select.required = true;
    select.options[0].value = "";
  }
  const by = [column(LABELS.by, "Such as the condition."), column("And by", "A second column, if any.")];
  const cluster = column(LABELS.cluster, "Such as the listener, who gave many trials.", "Each trial");
  const human = column(LABELS.human, "Scores by hand, to compare with.");
  const keywords = column(LABELS.keywords, "The only words that count as correct or not.");
  const cells = (row: string[]): HTMLElement[] =>
    row.slice(0, PREVIEW_COLUMNS).map((cell) => userText(cell, 40));
  return {
    view: element(
      "div",
      {},
      element("div", { class: "preview" }, table("The first rows", cells(header), rows.map(cells), Infinity)),
      grid(...(isPair ? [] : [reference, hypothesis]), ...by),
      disclosure("More columns: listeners, keywords, scores by hand", grid(cluster, keywords, human)),
    ),
    value: () => ({
      sides: isPair ? {} : { reference: reference.value(), hypothesis: hypothesis.value() },
      summary: {
        by: [...new Set(by.flatMap((field) => field.value() ?? []))],
        cluster: cluster.value(),
        human: human.value(),
      },
      keywords: keywords.value(),
    }),
  };
}

function protocolPart(): Field<Pick<Choices["scoring"], "rules" | "words" | "perWord"> & { file?: File }> {
  const rules = checkList(
    RULES.map(({ name, description }) => [
      name,
      checkField(name, `${description[0].toUpperCase()}${description.slice(1)}.`),
    ]),
  );
  const content = checkField("Count content words only", "Not words such as the, of and is.");
  const perWord = checkField("A row for each word", "For models of single words.");
  const file = fileField("Your own accepted spellings", "A table with the columns target and acceptable.");
  return {
    view: section(
      "Rules for words correct",
      hint(
        "A word must match exactly, apart from case and punctuation. Tick what else should count as correct.",
      ),
      rules.view,
      button("Forgive only how it was typed", () => rules.choose(LENIENT)),
      disclosure("More rules", grid(content, perWord, file)),
    ),
    value: () => ({
      rules: rules.value().length > 0 ? rules.value() : undefined,
      words: content.value() ? "content" : undefined,
      perWord: perWord.value() || undefined,
      file: file.value(),
    }),
  };
}

export function scoringPart(): Field<Pick<Choices, "scoring" | "noResponse" | "acceptable" | "format">> {
  const metrics = checkList(
    METRICS.map(({ name }) => {
      const label = element("span", {}, `${titleOf(name)} `, element("code", {}, name));
      const isDefault = DEFAULT_METRICS.includes(name as MetricName);
      return [name as MetricName, checkField(label, aboutOf(name), isDefault)];
    }),
  );
  const protocol = protocolPart();
  const noResponse = textField(LABELS["no-response"], "Such as NA, xxx. They are scored as empty.");
  const language = textField(LABELS.language, "A code such as fr or zh. By default, English.");
  const normalize = selectField<Choices["scoring"]["normalize"]>("Preparing the text", "", [
    [undefined, "The usual way"],
    ["basic", "Ignore case and punctuation"],
    ["english", "Also unify English numbers and spellings"],
    ["none", "Compare it exactly as typed"],
  ]);
  const compat = selectField(
    "Match another tool",
    "Gives exactly its numbers.",
    orDefault("No", COMPAT_NAMES as Compat[]),
  );
  const format = selectField<TableFormat | undefined>(
    "Save the table as",
    "",
    orDefault("The same kind of file", TABLE_FORMATS),
  );
  const details = checkField("Add the parts of each score", "Such as the number of words correct.");
  const phonemes = checkField("The texts are phonemes", "IPA or Arpabet, for the phoneme scores.");
  const view = element(
    "div",
    { change: () => (protocol.view.hidden = !metrics.value().includes("pwc")) },
    section("Scores", metrics.view),
    protocol.view,
    element(
      "section",
      {},
      disclosure(
        "More settings",
        grid(noResponse, language, normalize, compat, format),
        grid(details, phonemes),
      ),
    ),
  );
  return {
    view,
    value() {
      const { file, ...ofProtocol } = protocol.view.hidden ? { file: undefined } : protocol.value();
      const isPhonetic = metrics.value().some((name) => name === "per" || name === "pwld");
      const scoring = {
        metrics: metrics.value(),
        ...ofProtocol,
        normalize: normalize.value(),
        compat: compat.value(),
        language: language.value(),
        details: details.value() || undefined,
        phonemes: (isPhonetic && phonemes.value()) || undefined,
      };
      const marks = noResponse
        .value()
        ?.split(",")
        .map((mark) => mark.trim());
      return { scoring, noResponse: marks, acceptable: file, format: format.value() };
    },
  };
}
