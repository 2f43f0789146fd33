// The lab's corner of IndexedDB. Not localStorage, because one model can fill that.
const [DATABASE, STORE] = ['frusta', 'lab'];

/** `scene` is the work in hand, and `live` what the viewer last handed over. */
type Key = 'scene' | 'live';

/** Shows `act` what is stored, and lets it change that before any other tab can. */
export async function withStored<Result>(
  key: Key,
  mode: IDBTransactionMode,
  act: (stored: unknown, replace: (value: unknown) => void) => Result,
): Promise<Result> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open(DATABASE);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  return new Promise<Result>((resolve, reject) => {
    const transaction = database.transaction(STORE, mode);
    const store = transaction.objectStore(STORE);
    const request = store.get(key);
    request.onsuccess = () => {
      try {
        const result = act(request.result, (value) => store.put(value, key));
        transaction.oncomplete = () => resolve(result);
      } catch (error) {
        reject(error);
      }
    };
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}
