import * as v from 'valibot';
import type { Color } from '../math/color.ts';
import type { Vec3 } from '../math/vec3.ts';
import { between, color, notNegative, objectOr, positive, tripleOf, wholeNumber } from './values.ts';

export const MAX_CASCADES = 8;

/** The size and the reach of a light's shadow maps. */
export interface ShadowDescription {
  /** The side of each map, in texels. [1024; for a point light, which has six, 512] */
  size?: number;
  /** How far from the camera a directional light's shadows reach. [as far as the casters and the camera do] */
  distance?: number;
  /** Gives a directional light finer maps nearer the camera: as many as are of use, or at most this many in all. [false] */
  cascades?: boolean | number;
  /** Whether a point light's shadows fall on classic materials, and not only on `pbr` ones. [false] */
  classic?: boolean;
}

/** A light shines along its own −Z. A `plane` light's rays are parallel, and weaken with distance from its XY plane. */
export interface LightDescription {
  /** [directional] */
  type?: 'directional' | 'point' | 'spot' | 'plane';
  /** [0] */
  ambient?: Color;
  /** [1] */
  diffuse?: Color;
  /** `pbr` materials use `diffuse` for highlights too. [1] */
  specular?: Color;
  /** Multiplies all three colours. At 1, a white matte surface that faces a white light is white. [1] */
  intensity?: number;
  /** Divides the light by constant + linear·d + square·d². [1, 0, 0; for a plane light 0, 0, 1] */
  attenuation?: Vec3;
  /** The distance at which it has faded to nothing, for `pbr` materials. [it never does] */
  range?: number;
  /** A spot's half-angle. [45] */
  cutoff?: number;
  /** The half-angle at which a spot starts to fade to nothing at `cutoff`. [`cutoff`] */
  innerCutoff?: number;
  /** A spot's light is also scaled by the cosine from its axis to this power. [0] */
  exponent?: number;
  /** A plane light casts none. */
  shadow?: boolean | ShadowDescription;
}

const shadowSchema: v.GenericSchema<ShadowDescription> = v.partial(
  v.strictObject({
    size: wholeNumber(16, 8192),
    distance: positive,
    cascades: v.union([v.boolean(), wholeNumber(1, MAX_CASCADES)]),
    classic: v.boolean(),
  }),
);

export const lightSchema: v.GenericSchema<LightDescription> = v.partial(
  v.strictObject({
    type: v.picklist(['directional', 'point', 'spot', 'plane']),
    ambient: color,
    diffuse: color,
    specular: color,
    intensity: notNegative,
    attenuation: v.pipe(
      tripleOf(notNegative),
      v.check((terms) => terms.some((term) => term > 0), 'expected a term that is more than 0'),
    ),
    range: positive,
    cutoff: between(0, 180),
    innerCutoff: between(0, 180),
    exponent: notNegative,
    shadow: objectOr(shadowSchema, v.boolean()),
  }),
);
