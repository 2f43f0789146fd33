import type { Model } from '../description/model.ts';
import type { Capacity } from './losses.ts';

/** Takes the files that belong beside a model's own. */
export interface SideFileSink {
  /** What they are to be named after. */
  stem: string;
  add: (name: string, bytes: Uint8Array) => void;
}

export interface ModelWriter {
  /** What messages call the format. */
  label: string;
  capacity: (hasSideFiles: boolean) => Capacity;
  write: (model: Model, sideFiles?: SideFileSink) => Uint8Array<ArrayBuffer> | Promise<Uint8Array<ArrayBuffer>>;
}
