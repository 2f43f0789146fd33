import * as v from 'valibot';
import { soundscapeOf, sourcesOf } from '../../../components/sound.ts';
import { FrustaError } from '../../base/error.ts';
import { check, checkField, withDefaults } from '../../description/check.ts';
import { type Sound, type SoundSource, soundSchema, TUNING } from '../../description/sound.ts';
import { point, share } from '../../description/values.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Entity } from '../../engine/entity.ts';
import { carryOn } from '../../engine/fields/sound.ts';
import type { Vec3 } from '../../math/vec3.ts';

/** What can be changed while a sound plays. */
export type Tuning = Pick<SoundSource, 'volume' | 'rate' | 'range'>;

/** How a sound is played, and where. */
export interface SoundOptions extends Tuning {
  /** A point of the world, or where an entity is now. [nowhere: it is heard the same from everywhere] */
  at?: Vec3 | Entity;
}

/** An engine's master controls. They stay through resets. */
export interface Mixer {
  /** From 0 to 1. */
  volume: number;
  muted: boolean;
}

const withMusic = new WeakSet<Engine>();
const tuningSchema = v.strictObject(TUNING);

function checkPlay(clip: Sound, tuning: Tuning): void {
  checkField('sound', soundSchema, clip);
  check(tuningSchema, tuning);
}

/** Plays a sound once. */
export function playSound(engine: Engine, clip: Sound, { at, ...tuning }: SoundOptions = {}): void {
  checkPlay(clip, tuning);
  // Not `instanceof`, which would put the entities' code in the first script of a page that has sound.
  const place = (at as Entity | undefined)?.worldPosition ?? (at && checkField('at', point, at));
  soundscapeOf(engine.world).onShot?.({ ...carryOn(undefined, { clip, ...tuning }), at: place });
}

/** Loops a sound in place of the last music, until a reset. The same one again plays on, and `null` stops it. */
export function playMusic(engine: Engine, clip: Sound | null, tuning: Omit<Tuning, 'range'> = {}): void {
  if (clip !== null) checkPlay(clip, tuning);
  const soundscape = soundscapeOf(engine.world);
  if (!withMusic.has(engine)) {
    withMusic.add(engine);
    engine.on('reset', () => playMusic(engine, null));
  }
  soundscape.music = clip === null ? undefined : carryOn(soundscape.music, { clip, loop: true, ...tuning });
}

/** Changes the volume, rate or range of an entity's `sound` while it plays. It is cheap enough for every tick. */
export function tuneSound({ world, id }: Entity, tuning: Tuning): void {
  const playing = sourcesOf(world)[id];
  if (!playing) throw new FrustaError('only an entity with a "sound" can be tuned');
  Object.assign(playing, withDefaults(playing, check(tuningSchema, tuning)));
}

/** The master volume and mute: `mixerOf(engine).muted = true`. */
export function mixerOf(engine: Engine): Mixer {
  const soundscape = soundscapeOf(engine.world);
  return {
    get volume() {
      return soundscape.volume;
    },
    set volume(volume) {
      soundscape.volume = checkField('volume', share, volume);
    },
    get muted() {
      return soundscape.muted;
    },
    set muted(muted) {
      soundscape.muted = checkField('muted', v.boolean(), muted);
    },
  };
}
