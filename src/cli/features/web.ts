import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Command, InvalidArgumentError, Option } from "commander";
import { OptionError } from "../../errors.js";
import { REPORT_TRIALS, planResults } from "../../report/results-plan.js";
import type { Feature } from "../feature.js";
import { readText, writeWhole } from "../files.js";

const DEFAULT_PORT = 8437;

/** The build puts the page beside the command. */
const pageFolder = (): string => fileURLToPath(new URL("web", import.meta.url));

function portNumber(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= 65_535) return Number(value);
  throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
}

let score: Command | undefined;

export const web: Feature = {
  outputOptions: () => [new Option("--report <file>", "write charts and the worst trials as one HTML file")],
  addCommands(program) {
    score = program.commands.find((command) => command.name() === "score");
    program
      .command("web")
      .description("serve the page, to this computer only")
      .option("--port <number>", "0 takes any free one", portNumber, DEFAULT_PORT)
      .action(async ({ port }) => (await import("../commands/web.js")).serve(pageFolder(), port));
  },
  planSummary({ report, output = "-", summary: json }, summary, engine) {
    if (report === undefined) return;
    if (report === "-" && (output === "-" || json === "-"))
      throw new OptionError("--report: standard output is taken. Name a file here");
    planResults(summary, engine, REPORT_TRIALS);
  },
  async finish({ report }, summary) {
    if (report === undefined) return undefined;
    const { reportHtml } = await import("../../report/report-html.js");
    // A report is sent to others, so it names no folder.
    const names = (score?.args ?? []).map((path) => (path === "-" ? "standard input" : basename(path)));
    await writeWhole(report, reportHtml(await readText(join(pageFolder(), "report.html")), summary, names));
    return undefined;
  },
};
