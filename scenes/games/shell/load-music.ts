import type { Engine } from 'frusta';
import type { Sound } from 'frusta/game';

/** Call it behind the title. Synthesising a tune takes many frames' time, but one that has been played is kept. */
export function loadMusic(engine: Engine, tunes: readonly Sound[]): void {
  for (const clip of tunes) engine.spawn({ sound: { clip, loop: true, volume: 0 } });
}
