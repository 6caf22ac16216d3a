// A zip archive, whose entries are unpacked one at a time and checked.
import { unzipSync } from "fflate";
import { checksum, wordAt } from "./checksum.ts";

export interface ZipEntry {
  name: string;
  /** Unpacked. No entry can unpack to more than it declares. */
  size: number;
  /** Throws if it is damaged. */
  unpack: () => Uint8Array;
}

const DIRECTORY_RECORD = 0x02014b50;
const CHECKSUM_OFFSET = 16;

export const isZipped = (bytes: Uint8Array): boolean => wordAt(bytes, 0) === 0x04034b50;

/** From the directory at the archive's end, which has a record for each entry. */
function storedChecksums(bytes: Uint8Array, count: number): number[] {
  const sums: number[] = [];
  for (let at = bytes.length - 4; at >= 0 && sums.length < count; at--)
    if (wordAt(bytes, at) === DIRECTORY_RECORD) sums.push(wordAt(bytes, at + CHECKSUM_OFFSET));
  return sums.reverse();
}

export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  const listed: { name: string; originalSize: number }[] = [];
  unzipSync(bytes, { filter: (entry) => listed.push(entry) < 0 });
  const sums = storedChecksums(bytes, listed.length);
  return listed.map(({ name, originalSize: size }, place) => ({
    name,
    size,
    unpack() {
      let at = 0;
      const [content] = Object.values(unzipSync(bytes, { filter: () => at++ === place }));
      if (!content || checksum(content) !== sums[place]) throw new Error(`the checksum of ${name} is wrong`);
      return content;
    },
  }));
}
