// hyparquet trusts a page's header, and loops for ever if a size is missing from it. So the headers are read first.
import type { AsyncBuffer, ColumnMetaData, RowGroup } from "hyparquet";
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";

type Fields = Record<string, unknown> | undefined;

const DICTIONARY_PAGE = 2;
/** By the type of a page, as parquet.thrift numbers them: the field of its own header, and the counts required in that. */
const OWN_HEADERS: Record<number, [field: number, counts: number[]] | undefined> = {
  0: [5, [1, 2]],
  [DICTIONARY_PAGE]: [7, [1]],
  3: [8, [1, 2, 3, 4, 5, 6]],
};

function count(fields: Fields, field: number, most = Infinity): number {
  const value = fields?.[`field_${field}`];
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new Error("a page's header is broken");
}

async function checkChunk(file: AsyncBuffer, chunk: ColumnMetaData): Promise<void> {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const view = new DataView(await file.slice(start, start + Number(chunk.total_compressed_size)));
  const reader = { view, offset: 0 };
  for (let left = Number(chunk.num_values); left > 0;) {
    const header = deserializeTCompactProtocol(reader) as Fields;
    const type = count(header, 1);
    const [field, required] = OWN_HEADERS[type] ?? [0, []];
    const own = header?.[`field_${field}`] as Fields;
    for (const each of required) count(own, each);
    if (type === DICTIONARY_PAGE) count(own, 1, 8 * count(header, 2));
    else left -= count(own, 1, left);
    reader.offset += count(header, 3, view.byteLength - reader.offset);
  }
}

export async function checkPages(file: AsyncBuffer, group: RowGroup, columns: string[]): Promise<void> {
  for (const { meta_data: chunk } of group.columns)
    if (chunk && columns.includes(chunk.path_in_schema[0])) await checkChunk(file, chunk);
}
