// The work in hand, kept in the browser as the text of a scene file.
import { FrustaError, type Image } from 'frusta';
import { elementary } from 'frusta/math';
import { button } from '../../ui/controls.ts';
import { messageOf, notify } from '../../ui/notices.ts';
import type { LabDocument } from './document.ts';
import type { History } from './history.ts';
import { putImagesBack, setImagesAside } from './large-images.ts';
import { readDocument } from './read-files.ts';
import { withStored } from './storage.ts';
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
/** Edits that follow each other more closely than this are saved together. */
const PAUSE_MS = 200;
/** Writing holds up the page, so a scene that is slow to write waits for a longer pause. */
const [PAUSES_PER_WRITING, LONGEST_PAUSE_MS] = [2, 4000];

const asKept = (stored: unknown): Partial<Kept> | undefined => (stored === undefined ? undefined : Object(stored));

async function readKept({ version, name = 'lab', text = '', images = [] }: Partial<Kept>): Promise<LabDocument> {
  if (version !== VERSION)
    throw new FrustaError(Number(version) > VERSION ? 'it is from a newer release of Frusta' : 'it is damaged');
  return putImagesBack(await readDocument({ name: String(name), bytes: new TextEncoder().encode(text) }), images);
}

/** Never writes unasked over work that this page has not had open: another tab's, or what it could not read. */
export class Autosave {
  readonly #status: HTMLElement;
  readonly #onKept: () => void;
  /** Those of the writings that this page opened or made. */
  readonly #stamps = new Set<unknown>();
  #latest?: LabDocument;
  #timer?: ReturnType<typeof setTimeout>;
  #pauseMs = PAUSE_MS;
  #hasWarned = false;

  /** `status` says whether the latest document is safe. */
  constructor(status: HTMLElement, onKept: () => void) {
    this.#status = status;
    this.#onKept = onKept;
  }

  /** Gives `open` what the last visit left, if anything. It is a warning if that cannot be read, or `open` throws. */
  async restore<Opened>(open: (document: LabDocument) => Promise<Opened>): Promise<Opened | undefined> {
    const kept = await withStored('scene', 'readonly', asKept).catch(() => undefined);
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

  /** Tell it of each change. The first document is where the work starts, and needs no keeping. */
  follow(history: History<LabDocument>): void {
    const document = history.present;
    this.#latest ??= document;
    if (document === this.#latest) return;
    this.#latest = document;
    this.#status.textContent = 'Keeping…';
    const wait = (): void => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => (history.isInGesture ? wait() : this.#save(document, false)), this.#pauseMs);
    };
    wait();
  }

  async #save(document: LabDocument, overAnything: boolean): Promise<void> {
    try {
      const isKept = await this.#write(document, overAnything);
      if (isKept) this.#onKept();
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

  /** Returns whether it was stored. A later document takes its turn. */
  async #write(document: LabDocument, overAnything: boolean): Promise<boolean> {
    // Asking first spares writing a large scene in vain.
    if (!overAnything && (await withStored('scene', 'readonly', (stored) => this.#isOthers(stored)))) return false;
    const startMs = performance.now();
    const { light, images } = setImagesAside(document);
    // What a file cannot hold is reported when the user saves one.
    const text = await writeDocument(light, () => undefined);
    this.#pauseMs = elementary.clamp(PAUSES_PER_WRITING * (performance.now() - startMs), PAUSE_MS, LONGEST_PAUSE_MS);
    return document === this.#latest && this.#put({ name: document.name, text, images }, overAnything);
  }

  #isOthers(stored: unknown): boolean {
    const kept = asKept(stored);
    return kept !== undefined && !this.#stamps.has(kept.stamp);
  }

  /** Returns whether it was stored. */
  #put(work: Omit<Kept, 'version' | 'stamp'>, overAnything: boolean): Promise<boolean> {
    const stamp = Math.random();
    this.#stamps.add(stamp);
    return withStored('scene', 'readwrite', (stored, replace) => {
      if (this.#isOthers(stored) && !overAnything) return false;
      replace({ version: VERSION, stamp, ...work } satisfies Kept);
      return true;
    });
  }
}
