import { Gunzip } from "fflate";
import { checksum, wordAt } from "./checksum.ts";

/** A piece unpacks to at most about 1,000 times its size. */
const PIECE_BYTES = 16_384;
const TRAILER_BYTES = 8;

export const isGzipped = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;

/** Null past the limit, whatever size the stream declares. Throws if it is damaged. */
export function gunzip(zipped: Uint8Array, limit: number): Uint8Array<ArrayBuffer> | null {
  // Memory is only taken as it is written. The end of a file that was cut short declares any size at all.
  const bytes = new Uint8Array(Math.min(limit, 1032 * zipped.length));
  let [size, memberStart] = [0, 0];
  const stream = new Gunzip((piece) => {
    if (size + piece.length <= bytes.length) bytes.set(piece, size);
    size += piece.length;
  });
  // Each member of the stream ends with its content's checksum and length.
  const verify = (end: number): void => {
    if (size > limit) return;
    if (wordAt(zipped, end - TRAILER_BYTES) !== checksum(bytes.subarray(memberStart, size)))
      throw new Error("its checksum is wrong");
    memberStart = size;
  };
  stream.onmember = verify;
  for (let at = 0; at < zipped.length && size <= limit; at += PIECE_BYTES)
    stream.push(zipped.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= zipped.length);
  verify(zipped.length);
  return size > limit ? null : bytes.subarray(0, size);
}
