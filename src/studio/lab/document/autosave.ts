// The work in hand, kept as the text of a scene file. IndexedDB, because one model can fill localStorage.
import { FrustaError, type Image } from 'frusta';
import { button } from '../../ui/controls.ts';
import { messageOf, notify } from '../../ui/notices.ts';
import type { LabDocument } from './document.ts';
import { putImagesBack, setImagesAside } from './large-images.ts';
import { readDocument } from './read-files.ts';
import { writeDocument } from './write-document.ts';

/** What is stored. Later releases must be able to read it, so a change of shape raises `VERSION`. */
interface Kept {
  version: number;
  /** Tells one writing from another. */
  stamp: number;
  name: string;
  text: string;
  images: Image[];
}

const VERSION = 1;
const [DATABASE, STORE, KEY] = ['frusta', 'lab', 'scene'];
/** Edits that follow each other more closely than this are saved together. */
const PAUSE_MS = 200;

/** Shows `act` what is kept, and lets it change that before any other tab can. */
async function withKept<Result>(
  mode: IDBTransactionMode,
  act: (kept: Partial<Kept> | undefined, store: IDBObjectStore) => Result,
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
    const request = store.get(KEY);
    request.onsuccess = () => {
      try {
        const result = act(request.result === undefined ? undefined : Object(request.result), store);
        transaction.oncomplete = () => resolve(result);
      } catch (error) {
        reject(error);
      }
    };
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

async function readKept({ version, name = 'lab', text = '', images = [] }: Partial<Kept>): Promise<LabDocument> {
  if (version !== VERSION)
    throw new FrustaError(Number(version) > VERSION ? 'it is from a newer release of Frusta' : 'it is damaged');
  return putImagesBack(await readDocument({ name: String(name), bytes: new TextEncoder().encode(text) }), images);
}

/** Never writes unasked over work that this page has not had open: another tab's, or what it could not read. */
export class Autosave {
  readonly #status: HTMLElement;
  /** Those of the writings that this page opened or made. */
  readonly #stamps = new Set<unknown>();
  #latest?: LabDocument;
  #timer?: ReturnType<typeof setTimeout>;
  #hasWarned = false;

  /** `status` says whether the latest document is safe. */
  constructor(status: HTMLElement) {
    this.#status = status;
  }

  /** Gives `open` what the last visit left, if anything. It is a warning if that cannot be read, or `open` throws. */
  async restore<Opened>(open: (document: LabDocument) => Promise<Opened>): Promise<Opened | undefined> {
    const kept = await withKept('readonly', (kept) => kept).catch(() => undefined);
    if (!kept) return undefined;
    try {
      const opened = await open(await readKept(kept));
      this.#stamps.add(kept.stamp);
      return opened;
    } catch (error) {
      notify('warning', `The work that this browser kept cannot be opened, and is left as it is: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** Tell it of each document in turn. The first is where the work starts, and needs no keeping. */
  follow(document: LabDocument): void {
    this.#latest ??= document;
    if (document === this.#latest) return;
    this.#latest = document;
    this.#status.textContent = 'Keeping…';
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#save(document, false), PAUSE_MS);
  }

  async #save(document: LabDocument, overAnything: boolean): Promise<void> {
    try {
      const { light, images } = setImagesAside(document);
      // What a file cannot hold is reported when the user saves one.
      const text = await writeDocument(light, () => undefined);
      if (document !== this.#latest) return;
      const isKept = await this.#put({ name: document.name, text, images }, overAnything);
      if (document !== this.#latest) return;
      const replace = button('Replace it', () => this.#save(document, true));
      if (isKept) this.#status.textContent = 'Kept in this browser';
      else this.#status.replaceChildren('Not kept: this browser holds other work', replace);
    } catch (error) {
      this.#status.textContent = 'Not kept';
      if (!this.#hasWarned)
        notify('warning', `This browser cannot keep your work, so save it to a file: ${messageOf(error)}`);
      this.#hasWarned = true;
    }
  }

  /** Returns whether it was stored. */
  #put(work: Omit<Kept, 'version' | 'stamp'>, overAnything: boolean): Promise<boolean> {
    const stamp = Math.random();
    this.#stamps.add(stamp);
    return withKept('readwrite', (kept, store) => {
      if (kept && !this.#stamps.has(kept.stamp) && !overAnything) return false;
      store.put({ version: VERSION, stamp, ...work } satisfies Kept, KEY);
      return true;
    });
  }
}
