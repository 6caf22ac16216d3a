// Reads the files that the command line names. A file that cannot be read is bad input.
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { InputError } from "../common/input-error.ts";
import { decode } from "../data/text/decode.ts";
import { checkFileSize } from "../data/limits.ts";
import { readSettings, type Settings } from "../report/settings.ts";

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** "-" is standard input. A pipe tells no size, so the limit is also checked as the bytes arrive. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const status = path === "-" ? undefined : await stat(path);
    checkFileSize(status?.size ?? 0);
    if (status?.isFile() && status.size > 0) return await readFile(path);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      checkFileSize((size += chunk.length), "The input is at least");
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError("unreadable-file", `"${path}" cannot be read: ${CAUSES[code] ?? message}. Check the path.`);
  }
}

/** Decoded like data, since PowerShell writes UTF-16. */
export async function loadSettings(path: string | undefined): Promise<Settings> {
  return path === undefined ? {} : readSettings(decode(await readBytes(path), undefined).text);
}
