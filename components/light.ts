import type { LightDescription } from '../src/description/light.ts';

/** A light with its defaults filled in. */
export type Light = Required<Omit<LightDescription, 'innerCutoff' | 'range'>> &
  Pick<LightDescription, 'innerCutoff' | 'range'>;

const LIGHT_DEFAULTS: Readonly<Light> = {
  type: 'directional',
  ambient: 0,
  diffuse: 1,
  specular: 1,
  intensity: 1,
  attenuation: [1, 0, 0],
  cutoff: 45,
  exponent: 0,
  shadow: false,
};

/** A plane light weakens with distance unless it is told not to. */
export const lightDefaults = (type?: Light['type']): Readonly<Light> =>
  type === 'plane' ? { ...LIGHT_DEFAULTS, attenuation: [0, 0, 1] } : LIGHT_DEFAULTS;
