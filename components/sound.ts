import type { SoundSource } from '../src/description/sound.ts';
import type { Vec3 } from '../src/math/vec3.ts';
import { perWorld } from './world.ts';

/** A sound that should be playing. It stays the same object for as long as it is the same playing. */
export type Playing = Required<SoundSource> & { at?: Vec3 };

/** The component of the entities that make a sound. */
export const sourcesOf = perWorld((): Playing[] => []);

/** The rest of what a world wants heard. Only a mounted one has anything that listens. */
export interface Soundscape {
  volume: number;
  muted: boolean;
  music?: Playing;
  onShot?: (shot: Playing) => void;
}

export const soundscapeOf = perWorld((): Soundscape => ({ volume: 1, muted: false }));
