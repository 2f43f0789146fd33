import type { CameraDescription } from '../src/description/camera.ts';

/** Columns by entity id. */
export interface CameraStore {
  lens: CameraDescription[];
  /** @internal The camera with the lowest rank is the main one. Each new camera ranks after all others. */
  rank: number[];
  /** @internal */
  lastRank: number;
}

/** The cameras inside models rank from here. */
export const FALLBACK_RANK = 2 ** 40;
