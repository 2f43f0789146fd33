import type { Model } from '../description/model.ts';

/** A file in memory, and the way to the files that it names. Readers do no I/O of their own. */
export interface Source {
  /** What messages call the file. Its ending is a hint at the format. */
  name: string;
  bytes: Uint8Array;
  /** Reads a side file by a `/`-separated path from this file's folder. Rejects with a `FrustaError` that says why not. */
  readSideFile?: (path: string) => Promise<Uint8Array>;
  /** Told the share of the work done so far, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export type ModelReader = (source: Source) => Promise<Model>;
