// A document's alignment as a report holds it: deflated JSON, in base 64.
import { zlibSync } from "fflate";
import type { AlignedColumn, Alignment } from "./model.js";

/** Most columns are plain hits, and those are stored as their word. */
type Stored = Omit<Alignment, "columns"> & { columns: (AlignedColumn | string)[] };

const PIECE = 8192;

export function pack(alignment: Alignment): string {
  const columns = alignment.columns.map((column) => {
    const isPlain = column.type === "hit" && column.said === column.heard && Object.keys(column).length === 3;
    return isPlain ? (column.said as string) : column;
  });
  const stored: Stored = { ...alignment, columns };
  const bytes = zlibSync(new TextEncoder().encode(JSON.stringify(stored)), { level: 4 });
  let binary = "";
  for (let at = 0; at < bytes.length; at += PIECE)
    binary += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return btoa(binary);
}

export async function unpack(packed: string): Promise<Alignment> {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const stored = (await new Response(json).json()) as Stored;
  const columns = stored.columns.map((column): AlignedColumn =>
    typeof column === "string" ? { said: column, heard: column, type: "hit" } : column,
  );
  return { ...stored, columns };
}
