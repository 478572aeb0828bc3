import { type Command, Option, type OptionValues } from "commander";
import { TABLE_FORMATS, TEXT_FORMATS } from "../io/formats.js";
import type { TrialOptions } from "../io/input.js";
import { commaList } from "./lists.js";
import { notify } from "./streams.js";

/** The options of every command that reads trials. */
export function addInputOptions(command: Command): Command {
  const noResponse = new Option(
    "--no-response <texts>",
    "responses that mean that nothing was heard, such as NA,xxx",
  );
  // To commander, a flag that starts with "no-" would switch off one called --response.
  noResponse.negate = false;
  const options = [
    new Option("--reference <column>", "the column of what was said"),
    new Option("--hypothesis <column>", "the column of what was heard"),
    new Option("--id <column>", "the column that joins two tables (default: id)"),
    noResponse.argParser(commaList),
    new Option("--input-format <format>", "by default from the content and the name").choices([
      ...TABLE_FORMATS,
      ...TEXT_FORMATS,
    ]),
    new Option("--encoding <name>", "such as windows-1252 or macintosh; by default from the content"),
    new Option("--sheet <name>", "a workbook's sheet, by name or number"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Input:"));
  return command;
}

export function inputOptions(flags: OptionValues): TrialOptions {
  const { reference, hypothesis, id, noResponse, inputFormat, encoding, sheet } = flags;
  return { reference, hypothesis, id, noResponse, inputFormat, encoding, sheet, notify };
}
