import { type Playing, sourcesOf } from '../../../components/sound.ts';
import { withDefaults } from '../../description/check.ts';
import { SOURCE_DEFAULTS, type SoundSource, sourceSchema } from '../../description/sound.ts';
import { copyData, sameData } from '../plain-data.ts';
import { type Field, storedField } from './field.ts';

const complete = (source: SoundSource): Playing => withDefaults(SOURCE_DEFAULTS, source);
const stored = storedField(sourceSchema, sourcesOf, complete);

/** The same playing with new settings if the clip is the same, so that it does not begin again. */
export function carryOn(playing: Playing | undefined, source: SoundSource): Playing {
  const { clip, ...settings } = complete(source);
  const isSame = playing && playing.loop === settings.loop && sameData(playing.clip, clip);
  return isSame ? Object.assign(playing, settings) : { clip: copyData(clip), ...settings };
}

export const sound: Field<SoundSource> = {
  ...stored,
  set(world, id, value) {
    const playing = carryOn(sourcesOf(world)[id], value);
    stored.set(world, id, value);
    sourcesOf(world)[id] = playing;
  },
};
