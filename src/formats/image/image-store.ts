// Where each image came from. Equal files then share one decoded copy, and a writer can pass a file's bytes on.
// Everything is held weakly: an entry lasts as long as its image, or one that was made from it, is in use.

import type { Image } from '../../base/image.ts';
import { nextTask } from '../../base/next-task.ts';
import { sameBytes } from '../binary.ts';

interface Entry {
  id: number;
  /** The file, for an image that was decoded. */
  bytes?: Uint8Array;
  /** What any other was made from. */
  sources: readonly Entry[];
  shared?: WeakRef<Image>;
}

/** A key holds a hash of this many of a file's bytes. All of them are compared before a copy is shared. */
const HASHED_BYTES = 4096;
const BYTES_A_TURN = 32_000_000;

const entriesByImage = new WeakMap<Image, Entry>();
const entriesByKey = new Map<string, WeakRef<Entry>>();
const sweeper = new FinalizationRegistry<string>((key) => entriesByKey.get(key)?.deref() ?? entriesByKey.delete(key));
let lastId = 0;
let bytesThisTurn = 0;

function addEntry(key: string, origin: Pick<Entry, 'bytes' | 'sources'>): Entry {
  const entry = { id: ++lastId, ...origin };
  entriesByKey.set(key, new WeakRef(entry));
  sweeper.register(entry, key);
  return entry;
}

function entryOfFile(bytes: Uint8Array): Entry {
  let hash = 0;
  const stride = Math.floor(bytes.length / HASHED_BYTES) | 1;
  for (let at = 0; at < bytes.length; at += stride) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  for (let key = `${bytes.length} ${hash}`; ; key += '+') {
    const entry = entriesByKey.get(key)?.deref();
    // A copy, since a view would keep a whole model's file alive.
    if (!entry) return addEntry(key, { bytes: new Uint8Array(bytes), sources: [] });
    if (entry.bytes && sameBytes(entry.bytes, bytes)) return entry;
  }
}

export async function noteDecoded(image: Image, bytes: Uint8Array): Promise<Image> {
  bytesThisTurn += image.data.length + bytes.length;
  if (bytesThisTurn > BYTES_A_TURN) {
    bytesThisTurn = 0;
    // A weak reference holds its target until the event loop turns, which a loop over files in memory never lets it do.
    await nextTask();
  }
  entriesByImage.set(image, entryOfFile(bytes));
  return image;
}

/** The shared copy of a file's image, if a model still holds it. */
export const findShared = (bytes: Uint8Array): Image | undefined => entryOfFile(bytes).shared?.deref();

/** The one copy of this image that models share: itself, if it is the first. */
export function share(image: Image): Image {
  const entry = entriesByImage.get(image);
  const known = entry?.shared?.deref();
  if (entry && !known) entry.shared = new WeakRef(image);
  return known ?? image;
}

/** What `make` gives for these images, shared in the same way. `recipe` says all else that it depends on. */
export function derive(recipe: string, images: readonly (Image | undefined)[], make: () => Image): Image {
  const sources = images.flatMap((image) => (image && entriesByImage.get(image)) ?? []);
  if (sources.length < images.filter(Boolean).length) return make();
  const key = `${recipe} of ${images.map((image) => image && entriesByImage.get(image)?.id)}`;
  const entry = entriesByKey.get(key)?.deref() ?? addEntry(key, { sources });
  const image = entry.shared?.deref() ?? make();
  if (!entriesByImage.has(image)) entriesByImage.set(image, entry);
  entry.shared = new WeakRef(image);
  return image;
}

/** The file that an image, or the first that it was made from, was decoded from. Its pixels may have changed since. */
export function fileOf(image: Image): Uint8Array | undefined {
  let entry = entriesByImage.get(image);
  while (entry && !entry.bytes) [entry] = entry.sources;
  return entry?.bytes;
}
