// The user's work across a reload. Settings go to localStorage, which writes at once; the file goes to IndexedDB.
// Either may be blocked or full, and the page then works without.
import { readParameters, VERSION, type Parameters } from "./parameters.ts";
import type { Setup } from "./setup.ts";

const KEY = "manyreg";
const STORE = "files";

interface Saved {
  parameters: Parameters;
  /** Ties the settings to their file, which another tab may have replaced since. */
  fileId?: string;
}

const fileIds = new WeakMap<Blob, string>();

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("The storage failed."));
  });
}

async function withFiles<Result>(use: (store: IDBObjectStore) => IDBRequest<Result>): Promise<Result> {
  const opening = indexedDB.open(KEY, 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  const database = await settled(opening);
  try {
    return await settled(use(database.transaction(STORE, "readwrite").objectStore(STORE)));
  } finally {
    database.close();
  }
}

const readSaved = (): Saved | null => JSON.parse(localStorage.getItem(KEY) ?? "null") as Saved | null;

/** Resolves to whether the work, with its file, is now stored. */
export async function saveWork(parameters: Parameters, file?: Blob): Promise<boolean> {
  try {
    if (file && !fileIds.has(file)) fileIds.set(file, crypto.getRandomValues(new Uint32Array(2)).join("-"));
    const fileId = file && fileIds.get(file);
    const isNewFile = readSaved()?.fileId !== fileId;
    const saved: Saved = { parameters: { ...parameters, v: String(VERSION) }, fileId };
    localStorage.setItem(KEY, JSON.stringify(saved));
    if (isNewFile) await withFiles((store) => store.clear());
    if (fileId && (await withFiles((store) => store.count(fileId))) === 0 && readSaved()?.fileId === fileId)
      await withFiles((store) => store.put(file, fileId));
    return true;
  } catch {
    return false;
  }
}

export async function loadWork(): Promise<Setup | undefined> {
  try {
    const saved = readSaved();
    if (!saved) return undefined;
    const setup = readParameters(saved.parameters);
    const { fileId } = saved;
    if (!fileId || setup.data?.kind !== "file") return setup;
    const content = await withFiles((store) => store.get(fileId) as IDBRequest<Blob | undefined>).catch(
      () => undefined,
    );
    if (content) fileIds.set(content, fileId);
    return { ...setup, data: { ...setup.data, content } };
  } catch {
    return undefined;
  }
}

export async function clearWork(): Promise<void> {
  try {
    localStorage.removeItem(KEY);
    await withFiles((store) => store.clear());
  } catch {
    // Blocked storage holds nothing to clear.
  }
}
