import type { Channel } from './header.ts';

/** A tile, or a band of rows. Unpacked, each of its rows holds all the samples of one channel after another. */
export interface Block {
  left: number;
  top: number;
  width: number;
  height: number;
  channels: readonly Channel[];
  packed: Uint8Array;
  /** Its bytes, once unpacked. */
  size: number;
}
