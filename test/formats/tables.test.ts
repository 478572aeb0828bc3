import { gzipSync } from "node:zlib";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { ROW_LIMIT } from "../../src/formats/bytes/lines.js";
import { bytesSource } from "../../src/formats/bytes/source.js";
import { userFile } from "../../src/formats/small-files.js";
import { encoded, scored, textOf, workbook } from "../support/job.js";

const ROWS = [
  ["id", "target", "response"],
  ["007", "the café isn’t open", "the cafe isn’t open"],
  ["2", "yes, please; now", "null"],
  ["3", "two\nlines", ""],
  ["4", "true", "true"],
];
const write = (config = {}, rows = ROWS) =>
  `${Papa.unparse(rows, { newline: "\n", ...config })}${config.newline ?? "\n"}`;
const CLEAN = write();
const EXPECTED =
  'id,target,response,wer\n007,the café isn’t open,the cafe isn’t open,0.25\n2,"yes, please; now",null,1\n3,"two\nlines",,1\n4,true,true,0\n';
const RECORDS = ROWS.slice(1).map(([id, target, response]) => ({ id, target, response }));
const AS_CSV = { format: "csv", delimiter: "," };
const utf16 = (text) => Buffer.from(text, "utf16le");
const MANY = "a b,a c\n".repeat(40_000);

describe("a table gives the same output as the clean file", () => {
  it.each(
    Object.entries({
      "as it is": CLEAN,
      "with semicolons": write({ delimiter: ";" }),
      "with tabs": write({ delimiter: "\t" }),
      "with a sep= line": `sep=|\r\n${write({ delimiter: "|" })}`,
      "with every cell quoted": write({ quotes: true }),
      "with tabs and every cell quoted": write({ quotes: true, delimiter: "\t" }),
      "with a space after each comma": write({ delimiter: ", " })
        .replace("yes, please; now", '"$&"')
        .replaceAll('""', '"'),
      "with a byte-order mark": `\ufeff${CLEAN}`,
      "in UTF-16": utf16(`\ufeff${write({ delimiter: "\t", newline: "\r\n" })}`),
      "in big-endian UTF-16": utf16(`\ufeff${CLEAN}`).swap16(),
      "in UTF-16 with no mark": utf16(CLEAN),
      "in Windows-1252": encoded(CLEAN, "windows-1252"),
      "in Mac Roman": encoded(write({ newline: "\r" }), "macintosh"),
      "with mixed line ends": CLEAN.replace("response\n", "response\r\n").replace("null\n", "null\r"),
      "with no last line end": CLEAN.trimEnd(),
      "under a title": `"Study 2" results, by target\nExported;today\n,,\n${CLEAN}`,
      "with empty rows": `\n${CLEAN.replace("null\n", "null\n\n,,\n  \n")},,\n\n`,
      "with empty columns at the end": write(
        {},
        ROWS.map((row) => [...row, "", ""]),
      ),
      "as gzip": gzipSync(CLEAN),
      "as gzip in two members": Buffer.concat([gzipSync(CLEAN.slice(0, 9)), gzipSync(CLEAN.slice(9))]),
      "as JSON Lines": RECORDS.map((record) => `${JSON.stringify(record)}\r\n\r\n`).join(""),
      "as a JSON array": JSON.stringify(RECORDS, null, 2),
      "as indented JSON objects": RECORDS.map((record) => JSON.stringify(record, null, 2)).join("\n"),
    }),
  )("%s", async (_, content) => {
    expect(await textOf({ "trials.txt": content }, AS_CSV)).toBe(EXPECTED);
  });

  it("as a workbook, on the sheet that has the columns", async () => {
    const file = { "t.xlsx": await workbook({ notes: [["read me"]], data: [["Title"], [], ...ROWS] }) };
    const { text, notices } = await scored(file, AS_CSV);
    expect(text).toBe(EXPECTED);
    expect(notices).toMatch(/sheet "data".*header is on line 3/s);
  });
});

describe("columns", () => {
  it("are found in any case and with stray spaces, and keep their spelling", async () => {
    expect(await textOf({ t: " TARGET ,Response\na,a\n" })).toBe(" TARGET ,Response,wer\na,a,0\n");
  });

  it("keep the input's delimiter", async () => {
    expect(await textOf({ "t.csv": "ref;hyp\na,b;a\n" })).toBe("ref;hyp;wer\na,b;a;0.5\n");
  });

  it("keep both an old score and the new one", async () => {
    const { text, notices } = await scored({ t: "ref,hyp,WER,wer_2\na,a,old,older\n" });
    expect(text).toBe("ref,hyp,WER,wer_2,wer_3\na,a,old,older,0\n");
    expect(notices).toContain('"wer_3"');
  });

  it("stay if they have cells but no name, or the same name", async () => {
    expect(await textOf({ t: "ref,hyp,x,x,\na,a,1,2,3\n" }, { format: "jsonl" })).toBe(
      '{"ref":"a","hyp":"a","x":"1","x_2":"2","":"3","wer":0}\n',
    );
  });

  it.each([
    ["ref,target,hyp\n", {}, /"ref", "target" could each be the reference.*--reference/],
    ["ref,hyp\n", { by: ["group"] }, /no "group" column.*--by/],
    ["ref,hyp\n", { human: "rating" }, /no "rating" column.*--human/],
    ["ref,hyp\n", { keywords: "keys", metrics: ["pwc"] }, /no "keys" column.*--keywords/],
    ["ref,hyp\n", { reference: "hyp" }, /against itself/],
  ])("name the option to use: %j with %j", async (content, options, message) => {
    await expect(scored({ t: content }, options)).rejects.toThrow(message);
  });
});

describe("quotes in TSV", () => {
  it.each(['a\t"b\nc\td"\n', '"a\tb\n"c\td\n', 'a\t"b\nc"\td\n', '"a"\t"""b"" c"\nc\td\n'])(
    "are characters, and swallow no row: %j",
    async (body) => {
      const { text, summary } = await scored({ "t.tsv": `ref\thyp\n${body}` });
      expect(summary.rows).toBe(2);
      expect(text.replace(/\t[^\t]*$/gm, "")).toContain(`ref\thyp\n${body.trimEnd()}`);
    },
  );

  it("carry a tab or a line break there and back", async () => {
    const csv = 'ref,hyp\n"a\nb",c\td\n';
    const tsv = await textOf({ t: csv }, { format: "tsv" });
    expect(await textOf({ "t.tsv": tsv }, AS_CSV)).toBe('ref,hyp,wer,wer_2\n"a\nb",c\td,1,1\n');
  });
});

describe("encodings", () => {
  it.each([
    "Größe für Mädchen",
    "l’été à Noël",
    "canción del niño",
    "don’t",
    "“so” – it’s £5…",
    "não é",
    "på sjön",
  ])("tells Windows-1252 from Mac Roman in %s, and says so", async (words) => {
    for (const [encoding, name] of [
      ["windows-1252", "Windows-1252"],
      ["macintosh", "Mac Roman"],
    ]) {
      const { text, notices } = await scored({ t: encoded(`ref,hyp\n${words},x\n`, encoding) });
      expect(text).toContain(words);
      expect(notices).toContain(name);
    }
  });

  it("waits for the first accent, however late", async () => {
    expect(await textOf({ t: encoded(`ref,hyp\n${MANY}café,x\n`, "windows-1252") })).toMatch(/\ncafé,x,1\n$/);
  });

  it("asks for the encoding of another script, and then obeys", async () => {
    const file = { t: encoded("ref,hyp\nпривет всем,привет\n", "windows-1251") };
    await expect(scored(file)).rejects.toThrow(/t, line 2: .*--encoding/);
    expect(await textOf(file, { encoding: "cp1251" })).toContain("привет всем,привет,0.5");
    await expect(scored(file, { encoding: "klingon" })).rejects.toMatchObject({ name: "OptionError" });
  });
});

describe("bad input is named with its line", () => {
  it.each([
    ["a row that is too wide", 'ref,hyp\n"a\nb",c\nd,e,f\n', /t, line 4: this row has 3 cells/],
    ["a late row that is too wide", `ref,hyp\n${MANY}d,e,f\n`, /line 40002: /],
    ["a quote left open", 'ref,hyp\na,b\n"c,d\ne,f\n', /line 3: .*never closed/],
    ["a quote that another closes", 'ref,hyp\na,"b\nc,"d, e"\n', /line 2: .*not closed at the end/],
    ["a row with no reference", "id,ref,hyp\n1\n", /line 2: this row has no "ref"/],
    [
      "a stray byte",
      Buffer.concat([Buffer.from(`ref,hyp\né,é\n${MANY}`), Buffer.of(0xe9, 0x0a)]),
      /line 40003: .*not UTF-8/,
    ],
    ["an empty file", "\n", /t: this file is empty/],
    ["gzip cut short", gzipSync(CLEAN).subarray(0, -9), /damaged or cut short/],
    ["an old workbook", Buffer.of(0xd0, 0xcf, 0x11, 0xe0), /old \.xls/],
    ["a damaged workbook", Buffer.of(0x50, 0x4b, 3, 4, 0), /not an \.xlsx workbook/],
    ["a row past the limit", `ref,hyp\na,${"b".repeat(ROW_LIMIT + 200_000)}`, /line 2: .*16,000,000/],
    [
      "a text past a metric's limit",
      `ref,hyp\n\na,${"b".repeat(2_000_001)}`,
      /line 3: the hypothesis has 2,000,001/,
    ],
    ["broken JSON", '{"ref":"a","hyp":"b"}\n\n{"ref":\n', /line 3: this is not valid JSON/],
    ["a JSON array cut short", '[\n{"ref":"a","hyp":"b"},\n{"ref"', /line 3: .*cut short/],
    ["a number in a JSON array", '[{"ref":"a","hyp":"b"},\n5,{"ref":"a","hyp":"b"}]', /line 2: /],
    ["a list of numbers where text belongs", '{"ref":[1],"hyp":"b"}', /line 1: "ref" holds an array/],
  ])("%s", async (_, content, message) => {
    await expect(scored({ t: content })).rejects.toThrow(message);
  });

  it("a row with an empty reference is scored, and pointed out", async () => {
    expect((await scored({ t: "id,ref,hyp\n1,a,a\nTotal,,\n" })).notices).toContain(
      "reference is empty in 1 row, first on line 3",
    );
  });

  it("a short row is scored, and pointed out", async () => {
    const { text, notices } = await scored({ t: "ref\thyp\na\ta\nb\n" });
    expect(text).toBe("ref\thyp\twer\na\ta\t0\nb\t\t1\n");
    expect(notices).toContain("line 3");
  });
});

describe("no response", () => {
  const file = { t: "ref,hyp\nNA,NA\nna,na\n" };

  it("NA is a word, and is pointed out when frequent", async () => {
    const { text, notices } = await scored(file);
    expect(text).toBe("ref,hyp,wer\nNA,NA,0\nna,na,0\n");
    expect(notices).toContain("--no-response NA");
  });

  it("a named spelling is nothing heard, stays in its cell and enters the signature", async () => {
    const { text, summary } = await scored(file, { noResponse: ["NA"] });
    expect(text).toBe("ref,hyp,wer\nNA,NA,1\nna,na,0\n");
    expect(summary.engine.signature).toContain('no-response=["NA"]');
  });
});

describe("small tables", () => {
  const parseSmallTable = (name, bytes) => userFile(bytesSource(name, bytes), () => {}).rows();

  it("keep their lines, whatever the delimiter and encoding", async () => {
    const rows = [
      { line: 1, cells: ["café", "a,b"] },
      { line: 3, cells: ["x", "y"] },
    ];
    expect(await parseSmallTable("t", encoded("café;a,b;\r\n;;\r\nx;y;\r\n", "windows-1252"))).toEqual(rows);
    expect(await parseSmallTable("t", await workbook({ s: [["café", "a,b"], [], ["x", "y"]] }))).toEqual(
      rows,
    );
  });

  it("may have one column", async () => {
    expect((await parseSmallTable("t", Buffer.from("one\ntwo words\n"))).map(({ cells }) => cells)).toEqual([
      ["one"],
      ["two words"],
    ]);
  });
});

describe("exports", () => {
  it("keep R's row names apart from the trials", async () => {
    const text = '"target"\t"response"\t"note"\n"1"\t"a b"\t"a c"\t""\n"2"\t"d"\t"d"\t""\n';
    expect((await scored({ t: text })).text).toBe(
      "\ttarget\tresponse\tnote\twer\n1\ta b\ta c\t\t0.5\n2\td\td\t\t0\n",
    );
  });

  it("may end each quoted row with a delimiter", async () => {
    expect((await scored({ t: '"target","response"\n"a","a",\n' })).text).toBe(
      "target,response,wer\na,a,0\n",
    );
  });

  it("may have bars between cells, and an invisible space in the header", async () => {
    expect((await scored({ t: "target\u200b|response\na, b|a\n" })).text).toContain("\na, b|a|0.5\n");
  });

  it("get a note when the header comes again", async () => {
    const part = "\ufefftarget,response\na,response\n";
    expect((await scored({ t: part + part })).notices).toContain(
      "header is repeated in 1 row, first on line 3",
    );
  });
});

it("a long file in Windows-1252 is read whole, unless it turns to UTF-8", async () => {
  const start = Buffer.from(
    `target,response\nle café,le thé\n${"the owl hooted,the owl\n".repeat(20_000)}`,
    "latin1",
  );
  const ending = (encoding) =>
    scored({ "t.csv": Buffer.concat([start, Buffer.from("le château fermé,CAFÉ NÃO\n", encoding)]) });
  expect((await ending("latin1")).text).toContain("le château fermé,CAFÉ NÃO");
  await expect(ending("utf8")).rejects.toThrow(/line 20003: .*mixes two/);
});
