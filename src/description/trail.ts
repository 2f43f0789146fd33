import * as v from 'valibot';
import type { Color } from '../math/color.ts';
import { overLife } from './particles.ts';
import { type TextureDescription, textureSchema } from './texture.ts';
import { color, notNegative, positive, share } from './values.ts';

/** A ribbon that faces the viewer, through the places where the entity has been in world space. */
export interface TrailDescription {
  /** How many seconds back it reaches. [0.5] */
  life?: number;
  /** Widths at even steps from its head to its tail, as are `colors` and `opacities`. [0.2] */
  sizes?: readonly number[];
  /** [white] */
  colors?: readonly Color[];
  /** [1, 0] */
  opacities?: readonly number[];
  /** [add] */
  blend?: 'add' | 'alpha';
  /** Its u runs from the head to the tail. [none] */
  texture?: TextureDescription;
}

export type TrailOptions = TrailDescription & Required<Omit<TrailDescription, 'texture'>>;

export const TRAIL_DEFAULTS: Readonly<TrailOptions> = {
  life: 0.5,
  sizes: [0.2],
  colors: [1],
  opacities: [1, 0],
  blend: 'add',
};

const LONGEST_LIFE = 60;

/** A scene file names its texture, where a program gives it. */
export const trailSchemaWith = (texture: v.GenericSchema): v.GenericSchema =>
  v.partial(
    v.strictObject({
      life: v.pipe(positive, v.maxValue(LONGEST_LIFE)),
      sizes: overLife(notNegative),
      colors: overLife(color),
      opacities: overLife(share),
      blend: v.picklist(['add', 'alpha']),
      texture,
    }),
  );

export const trailSchema = trailSchemaWith(textureSchema) as v.GenericSchema<TrailDescription>;
