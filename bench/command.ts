// Times the whole command, from the start of the process to the last byte written.
//
//   npm run bench:command -- [speed] [start] [scale] [long] [--rows 1000000] [--runs 5]
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import Papa from "papaparse";
import { generateCorpus, readRecords } from "./corpora.js";

const LISTENERS = "../shared/data/listeners.csv";
const CLI = "dist/cli.js";
const REPORT_MEMORY = `data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

const { values: flags, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: { rows: { type: "string", default: "1000000" }, runs: { type: "string", default: "5" } },
});
const [rows, runs] = [Number(flags.rows), Number(flags.runs)];
const folder = mkdtempSync(join(tmpdir(), "misheard-bench-"));
const output = join(folder, "scored.csv");

function sampleRecords(): Record<string, string>[] {
  if (existsSync(LISTENERS)) return readRecords(LISTENERS);
  const { references, hypotheses } = generateCorpus(3000);
  return references.map((target, i) => ({ id: `trial${i}`, target, response: hypotheses[i] }));
}

function writeTable(size: number): string {
  const path = join(folder, `${size}.csv`);
  const records = sampleRecords();
  writeFileSync(path, `${Object.keys(records[0]).join(",")}\n`);
  const text = (count: number): string =>
    `${Papa.unparse(records.slice(0, count), { header: false, newline: "\n" })}\n`;
  const whole = text(records.length);
  for (let left = size; left > 0; left -= records.length)
    appendFileSync(path, left < records.length ? text(left) : whole);
  return path;
}

function run(args: string[]): { seconds: number; stderr: string } {
  rmSync(output, { force: true });
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return { seconds: (performance.now() - started) / 1000, stderr };
}

/** The median seconds of each command. They take turns, so that a slow spell falls on all alike. */
function medians(times: number, ...commands: string[][]): number[] {
  const rounds = Array.from({ length: times }, () => commands.map((args) => run(args).seconds));
  return commands.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[times >> 1]);
}

function withMemory(name: string, args: string[]): number {
  const { seconds, stderr } = run(["--import", REPORT_MEMORY, ...args]);
  const kibibytes = Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map((match) => Number(match[1])));
  print(name, seconds, `${Math.round((kibibytes * 1024) / 1e6)} MB`);
  return seconds;
}

const score = (file: string, ...more: string[]): string[] => [CLI, "score", file, "-o", output, ...more];
const print = (name: string, seconds: number, remark = ""): void =>
  console.log(`  ${name.padEnd(36)}${seconds.toFixed(3).padStart(8)} s  ${remark}`.trimEnd());
const countLines = (): number =>
  readFileSync(output).reduce((count, byte) => count + Number(byte === 0x0a), 0);

const PARTS: Record<string, () => void> = {
  speed() {
    const file = writeTable(rows);
    const theirs = run(["bench/plain-script.js", file, output]).seconds;
    const lines = countLines();
    const [one, two] = medians(
      runs,
      ...["1", "2"].map((threads) => score(file, "-m", "tsr", "--threads", threads)),
    );
    if (countLines() !== lines) throw new Error("the script and the command wrote different numbers of rows");
    print("papaparse and fuzzball", theirs);
    print("-m tsr, one thread", one, `${(theirs / one).toFixed(1)} × the script`);
    print(
      "-m tsr, two threads",
      two,
      `${(theirs / two).toFixed(1)} × the script, ${(one / two).toFixed(2)} × one thread`,
    );
  },
  start() {
    const [bare, ours] = medians(4 * runs, ["-e", "0"], score(writeTable(40)));
    print("node -e 0", bare);
    print("40 rows", ours, `${(ours / bare).toFixed(2)} × node`);
  },
  scale() {
    const [small, large] = [rows, 10 * rows].map((size) =>
      withMemory(`${size.toLocaleString("en")} rows`, score(writeTable(size))),
    );
    console.log(`  ten times the rows take ${(large / small).toFixed(1)} times as long`);
  },
  long() {
    const { references, hypotheses } = generateCorpus(20_000);
    const words = (sentences: string[]): string => sentences.join(" ").split(" ").slice(0, 150_000).join(" ");
    for (const [name, heard] of Object.entries({ similar: hypotheses, unrelated: hypotheses.toReversed() })) {
      const file = join(folder, `${name}.csv`);
      writeFileSync(file, `reference,hypothesis\n${words(references)},${words(heard)}\n`);
      for (const metric of ["levenshtein", "wer", "cer"])
        withMemory(`150,000 ${name} words, ${metric}`, score(file, "-m", metric, "--details"));
    }
  },
};

try {
  for (const part of chosen.length > 0 ? chosen : ["speed", "start"]) {
    if (!Object.hasOwn(PARTS, part)) throw new Error(`the parts are ${Object.keys(PARTS).join(", ")}`);
    console.log(part);
    PARTS[part]();
  }
} finally {
  rmSync(folder, { recursive: true });
}
