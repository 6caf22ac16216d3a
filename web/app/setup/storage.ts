// The user's work across a reload. Each piece of work is one record in localStorage, which writes at once, and its
// file goes to IndexedDB. Either may be blocked or full, and the page then works without.
import { readFile, removeUnusedFiles, writeFile } from "./kept-files.ts";
import { readParameters, VERSION, type Parameters } from "./parameters.ts";
import type { Setup } from "./setup.ts";

/** Sites on one origin share its storage, so each names its records and its database by its folder. */
const SITE_NAME = `manyreg ${location.pathname.replace(/[^/]*$/, "")}`;
/** The first release had one record and one database for the whole origin. They may be another site's. */
const FIRST_RELEASE = "manyreg";

export interface KeptWork {
  key: string;
  parameters: Parameters;
  fileId?: string;
  /** Milliseconds since 1970. The first release did not note it. */
  changedAt?: number;
}

const fileIds = new WeakMap<Blob, string>();

const randomId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");
const databaseOf = (key: string): string => (key === FIRST_RELEASE ? FIRST_RELEASE : SITE_NAME);

/** Undefined where storage is blocked, or holds something else than it should. */
function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function readRecord(key: string): KeptWork | undefined {
  const record = attempt(() => JSON.parse(localStorage.getItem(key)!) as Partial<KeptWork> | null);
  return record?.parameters ? { ...record, key, parameters: record.parameters } : undefined;
}

/** All of this site's kept work, the latest first. */
export function listWork(): KeptWork[] {
  return (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key === FIRST_RELEASE || key.startsWith(`${SITE_NAME} `))
    .flatMap((key) => readRecord(key) ?? [])
    .sort((a, b) => (b.changedAt ?? 0) - (a.changedAt ?? 0));
}

/** Blocked storage holds nothing to remove. */
const tidyFiles = (database: string): Promise<void> =>
  removeUnusedFiles(database, () =>
    listWork().flatMap(({ key, fileId }) => (databaseOf(key) === database ? [fileId] : [])),
  ).catch(() => undefined);

export async function removeWork({ key }: KeptWork): Promise<void> {
  attempt(() => localStorage.removeItem(key));
  await tidyFiles(databaseOf(key));
}

/** The work that one tab shows. A tab writes only over a record that is still as the tab last knew it. */
export class TabWork {
  private work?: KeptWork;
  private file?: Blob;

  /** The key of the record, if there is one yet. */
  get key(): string | undefined {
    return this.work?.key;
  }

  /** Whether another tab has changed or removed the record. `saveAgain` then makes a new one. */
  get isDisplaced(): boolean {
    if (!this.work) return false;
    const record = readRecord(this.work.key);
    const contentOf = (work?: KeptWork): string => JSON.stringify([work?.parameters, work?.fileId]);
    return contentOf(record) !== contentOf(this.work);
  }

  /** What the tab showed before a reload. A new tab takes the latest work. */
  resume(): Promise<Setup | undefined> {
    const noted = attempt(() => JSON.parse(sessionStorage.getItem(SITE_NAME)!) as { work?: KeptWork } | null);
    return this.open(noted ? noted.work : listWork()[0]);
  }

  /** Work that cannot be read, such as that of a newer version, is left as it is. */
  async open(work?: KeptWork): Promise<Setup | undefined> {
    const setup = work && attempt(() => readParameters(work.parameters));
    if (!setup) return undefined;
    const { key, fileId } = work;
    const file = fileId ? await readFile(databaseOf(key), fileId).catch(() => undefined) : undefined;
    if (file) fileIds.set(file, fileId!);
    this.take(work, file);
    return file && setup.data?.kind === "file" ? { ...setup, data: { ...setup.data, content: file } } : setup;
  }

  /** The record stays as it is, and the next change begins another. */
  leave(): void {
    this.work = this.file = undefined;
    attempt(() => sessionStorage.removeItem(SITE_NAME));
  }

  /** Resolves to whether the work, with its file, is now stored. */
  save(parameters: Parameters, file?: Blob): Promise<boolean> {
    if (file && !fileIds.has(file)) fileIds.set(file, randomId());
    const fileId = file && fileIds.get(file);
    return this.write({ parameters: { ...parameters, v: String(VERSION) }, fileId, changedAt: Date.now() }, file);
  }

  saveAgain(): Promise<boolean> {
    return this.write(this.work!, this.file);
  }

  async clear(): Promise<void> {
    const own = this.isDisplaced ? undefined : this.work;
    this.take(undefined);
    if (own) await removeWork(own);
  }

  private take(work: KeptWork | undefined, file?: Blob): void {
    [this.work, this.file] = [work, file];
    attempt(() => sessionStorage.setItem(SITE_NAME, JSON.stringify({ work })));
  }

  private async write({ parameters, fileId, changedAt }: Omit<KeptWork, "key">, file?: Blob): Promise<boolean> {
    const before = this.work;
    const key = before && before.key !== FIRST_RELEASE && !this.isDisplaced ? before.key : `${SITE_NAME} ${randomId()}`;
    try {
      localStorage.setItem(key, JSON.stringify({ parameters, fileId, changedAt }));
      this.take({ key, parameters, fileId, changedAt }, file);
      // Both begin at once and in this order, so that the old file makes room and a later save comes after them.
      await Promise.all([
        before?.fileId !== fileId && tidyFiles(SITE_NAME),
        file && writeFile(SITE_NAME, fileId!, file),
      ]);
      return true;
    } catch {
      return false;
    }
  }
}
