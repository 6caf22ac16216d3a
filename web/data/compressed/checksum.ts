import { ZipPassThrough } from "fflate";

/** The CRC-32 that zip and gzip files store. fflate does not verify it, so one changed bit could change a number. */
export function checksum(bytes: Uint8Array): number {
  const entry = new ZipPassThrough("");
  entry.ondata = () => undefined;
  entry.push(bytes, true);
  return entry.crc >>> 0;
}

/** Four bytes, the lowest first. */
export const wordAt = (bytes: Uint8Array, at: number): number =>
  (bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16) | (bytes[at + 3]! << 24)) >>> 0;
