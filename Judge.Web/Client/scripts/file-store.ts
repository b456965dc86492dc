/** The files of a form that is on its way. They wait in IndexedDB, the only storage that takes a file. */
export interface StoredFiles {
  id: string;
  user: string;
  at: number;
  byField: Record<string, File[]>;
}

const database = "judge";
const table = "files";

function answerOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("The browser's storage failed."));
  });
}

// A browser may forbid storage, or have no room left. A refused form then asks for its files again.
async function withTable<T>(use: (files: IDBObjectStore) => Promise<T>): Promise<T | undefined> {
  try {
    const opening = indexedDB.open(database);
    opening.onupgradeneeded = () => opening.result.createObjectStore(table, { keyPath: "id" });
    const db = await answerOf(opening);
    const transaction = db.transaction(table, "readwrite");
    const ended = new Promise((resolve) => (transaction.oncomplete = transaction.onabort = resolve));
    db.close();
    const result = await use(transaction.objectStore(table));
    await ended;
    return result;
  } catch {
    return undefined;
  }
}

export async function storeFiles(files: StoredFiles): Promise<void> {
  await withTable((stored) => answerOf(stored.put(files)));
}

export function storedFiles(id: string): Promise<StoredFiles | undefined> {
  return withTable((stored) => answerOf(stored.get(id) as IDBRequest<StoredFiles | undefined>));
}

/** Also removes what a closed tab left over a day ago. */
export async function forgetFiles(matches: (files: StoredFiles) => boolean): Promise<void> {
  // Opening the database would create it, and most users never need it.
  const existing = await Promise.resolve()
    .then(() => indexedDB.databases())
    .catch(() => []);
  if (existing.some(({ name }) => name === database)) {
    await withTable(async (stored) => {
      for (const files of await answerOf(stored.getAll() as IDBRequest<StoredFiles[]>)) {
        if (matches(files) || Date.now() - files.at > 86_400_000) {
          stored.delete(files.id);
        }
      }
    });
  }
}
