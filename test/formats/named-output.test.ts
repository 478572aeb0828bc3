import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { bytesSource } from "../../src/formats/bytes/source.js";
import { TABLE_FORMATS } from "../../src/formats/formats.js";
import { checkOutputName, checkTableName, tableBytes } from "../../src/formats/named-output.js";
import { userFile } from "../../src/formats/small-files.js";

async function written(name, rows) {
  const parts = [];
  for await (const part of tableBytes(name, rows)) parts.push(part);
  return Buffer.concat(parts);
}

const readBack = async (name, bytes) =>
  (await userFile(bytesSource(name, bytes), () => {}).rows()).map(({ cells }) => cells);

const NAMES = TABLE_FORMATS.flatMap(({ extensions: [ending] }) => [`t.${ending}`, `t.${ending}.gz`]);

it("a file that is held whole is refused for its size before it is read", async () => {
  const file = userFile({ name: "t", size: 3e8, read: () => expect.unreachable() }, () => {});
  for (const read of [file.text, file.rows])
    await expect(read()).rejects.toThrow("t: this is past the limit of 250 MB");
});

describe("a table under a name", () => {
  it.each(NAMES)("reads back from %s", async (name) => {
    const rows = [["target", "count"], ...Array.from({ length: 2500 }, (_, i) => [`é, 𠮷 "${i}"`, i / 2])];
    expect(await readBack(name, await written(name, rows))).toEqual(rows.map((row) => row.map(String)));
  });

  it("has the format that the name gives, and otherwise is CSV", async () => {
    const rows = [
      ["a", "b"],
      ["=A1", NaN],
    ];
    expect(String(await written("t.TSV", rows))).toBe("a\tb\n'=A1\t\n");
    expect(
      String(
        await written("t.csv", [
          ["=A1", "a,b"],
          [-1, NaN],
        ]),
      ),
    ).toBe(`'=A1,"a,b"\n-1,\n`);
    expect(String(await written("t.jsonl", rows))).toBe('{"a":"=A1","b":null}\n');
    expect(String(gunzipSync(await written("t.gz", rows)))).toBe("a,b\n'=A1,\n");
    expect(String(await written("t.xlsx", rows)).slice(0, 2)).toBe("PK");
    expect(String(await written("t.json", [["a"]]))).toBe("[\n]\n");
  });

  it("names the row that the format cannot hold", async () => {
    await expect(written("t.xlsx", [["a"], ["b"], ["c".repeat(40_000)]])).rejects.toThrow(
      /^t.xlsx, line 3: /,
    );
  });

  it("is refused if the name promises another format", () => {
    for (const name of ["t.xls", "t.ODS", "t.vtt", "t.html", "t.csv.zip", "t.xlsm"])
      expect(() => checkTableName("-o", name)).toThrow(`-o cannot write ${name}`);
    for (const name of [...NAMES, "t", "t.txt", "t.ndjson", "-"]) checkTableName("-o", name);
    expect(() => checkOutputName("--summary", "s.csv.gz", ["json"])).toThrow("End the name in .json");
  });
});
