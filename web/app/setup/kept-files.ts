// The data files of kept work, in IndexedDB.

const STORE = "files";

function opened(name: string): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(name, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error ?? new Error("The storage could not be opened."));
  });
}

/** A request succeeds before its write is made, and lack of space aborts the transaction only afterwards. */
async function transact<Result>(
  name: string,
  mode: IDBTransactionMode,
  use: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  const database = await opened(name);
  try {
    return await new Promise((resolve, reject) => {
      const transaction = database.transaction(STORE, mode);
      const request = use(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error ?? new Error("The storage failed."));
    });
  } finally {
    database.close();
  }
}

export const readFile = (database: string, id: string): Promise<Blob | undefined> =>
  transact(database, "readonly", (store) => store.get(id) as IDBRequest<Blob | undefined>);

/** Does not write a file again that is already there. */
export async function writeFile(database: string, id: string, file: Blob): Promise<void> {
  await transact(database, "readwrite", (store) => {
    const counting = store.count(id);
    counting.onsuccess = () => counting.result === 0 && store.put(file, id);
    return counting;
  });
}

/** `inUse` is asked inside the transaction, so that it knows of every file that another tab has written before. */
export async function removeUnusedFiles(database: string, inUse: () => unknown[]): Promise<void> {
  await transact(database, "readwrite", (store) => {
    const listing = store.getAllKeys();
    listing.onsuccess = () => {
      const used = inUse();
      for (const id of listing.result) if (!used.includes(id)) store.delete(id);
    };
    return listing;
  });
}
