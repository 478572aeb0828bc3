import { type Piece, pieceOf } from "../pieces.js";

export function withSource({ kind, value, written, start, end, readings }: Piece, source: string): Piece {
  return pieceOf(kind, value, written, start, end, readings, source);
}
