import * as v from 'valibot';
import type { Color } from '../math/color.ts';
import type { Vec4 } from '../math/vec3.ts';
import { type EnvironmentMap, environmentMapSchema } from './environment-map.ts';
import { type Effect, effectSchemaWith, type Program, programSchema } from './program.ts';
import { color, finite, notNegative, objectOr, positive, quadOf, share, wholeNumber } from './values.ts';

/** Fog thickens with depth along the camera's axis. */
export interface FogDescription {
  /** [linear] */
  mode?: 'linear' | 'exp' | 'exp2';
  /** [the sky's horizon, or else the background] */
  color?: Color;
  /** Where linear fog begins. [0] */
  start?: number;
  /** Where it hides all. [1] */
  end?: number;
  /** For `exp` and `exp2`. [1] */
  density?: number;
}

/** A gradient in place of the background. It lights nothing, unless `environmentMap` is `'sky'`. */
export interface SkyDescription {
  zenith?: Color;
  horizon?: Color;
  /** [`horizon`] */
  ground?: Color;
  /** The colour of a sun, drawn where the first directional light comes from. [none] */
  sun?: Color;
}

/** The glow that a lens spreads around what is bright. */
export interface BloomDescription {
  /** The share of the light over the threshold that is spread. [0.25] */
  strength?: number;
  /** How far it spreads, from 0 to 1. [0.7] */
  radius?: number;
  /** The brightness at which it starts, where white is 1. [1] */
  threshold?: number;
}

/** Corners and creases get less of the light from all around. */
export interface AmbientOcclusionDescription {
  /** How far away a body still darkens another, in the world's units. [1] */
  radius?: number;
  /** [1] */
  strength?: number;
}

/** What holds for a whole scene. */
export interface Settings {
  /** A colour, or `'transparent'`. */
  background: Color;
  /** The light that reaches classic materials from everywhere. */
  ambient: Color;
  /** Whether highlights are seen from the centre of projection, or from far along +Z. */
  localViewer: boolean;
  /** R in a fall-off of 1 / (R + r²) with distance r from the viewer, for classic materials. */
  viewerFalloff: number | null;
  fog: FogDescription | null;
  /** Takes the place of the background. */
  sky: SkyDescription | null;
  /** A program whose picture takes the place of the background and the sky. */
  picture: Program | null;
  /** Passes over the finished frame, in order. */
  effects: readonly Effect[];
  /** The brightness of the light from all around, for `pbr` materials. */
  environment: number;
  /** Where that light comes from: a picture, the `sky`, or if null a built-in studio. */
  environmentMap: EnvironmentMap | 'sky' | null;
  /** Multiplies the light that leaves `pbr` materials, before tone mapping. */
  exposure: number;
  /** Keeps the frame as linear light, and maps its tones at the end, those of classic materials too. */
  highRange: boolean;
  /** How light becomes colours. Any but Khronos's `neutral` turns `highRange` on. */
  toneMapping: 'neutral' | 'agx' | 'aces' | 'none';
  /** It turns `highRange` on. */
  bloom: BloomDescription | boolean;
  ambientOcclusion: AmbientOcclusionDescription | boolean;
  /** How many lookups may keep a `pbr` texture sharp where it is seen at a slant, from 1 to 16. */
  anisotropicFiltering: number;
  /** Widens `pbr` highlights where the normal changes within a pixel, so that they do not glitter. */
  specularAntialias: boolean;
  /** Lights smooth stretches of `pbr` surfaces at every fourth pixel. Edges and textures keep the full rate. */
  coarseLighting: boolean;
  /** By about how many pixels a simpler form of a mesh may stray from it, or 0 for none. See `Engine.prepareDetail`. */
  detailError: number;
  /** Smooths edges in the finished picture. */
  antialias: boolean;
  /** Samples to a pixel, each way. It is lowered where they would pass 8192 a side. */
  supersample: number;
  /** Up to six planes [a, b, c, d]: only what has a·x + b·y + c·z + d ≥ 0 is drawn. */
  cuttingPlanes: readonly Vec4[];
}

export const SETTINGS_DEFAULTS: Readonly<Settings> = {
  background: 0,
  ambient: 0.2,
  localViewer: true,
  viewerFalloff: null,
  fog: null,
  sky: null,
  picture: null,
  effects: [],
  environment: 1,
  environmentMap: null,
  exposure: 1,
  highRange: false,
  toneMapping: 'neutral',
  bloom: false,
  ambientOcclusion: false,
  anisotropicFiltering: 1,
  specularAntialias: true,
  coarseLighting: false,
  detailError: 0,
  antialias: false,
  supersample: 1,
  cuttingPlanes: [],
};

export const SKY_DEFAULTS = { zenith: '#3f7fd9', horizon: '#cfe3f5' } as const;

const fog = v.pipe(
  v.partial(
    v.strictObject({
      mode: v.picklist(['linear', 'exp', 'exp2']),
      color,
      start: finite,
      end: finite,
      density: notNegative,
    }),
  ),
  v.check(
    ({ mode = 'linear', start = 0, end = 1 }) => mode !== 'linear' || start < end,
    'expected "start" to be less than "end"',
  ),
);

const plane = v.pipe(
  quadOf(finite),
  v.check(([a, b, c]) => a !== 0 || b !== 0 || c !== 0, 'expected a plane whose normal is not zero'),
);

const MOST_EFFECTS = 64;

const switchOr = (entries: v.ObjectEntries): v.GenericSchema =>
  objectOr(v.partial(v.strictObject(entries)), v.boolean());

/** A scene file names its GLSL and its environment's picture, where code gives them. */
export const settingsSchemaWith = (program: v.GenericSchema, environmentMap = environmentMapSchema): v.GenericSchema =>
  v.partial(
    v.strictObject({
      picture: v.nullable(program),
      effects: v.pipe(v.array(effectSchemaWith(program)), v.maxLength(MOST_EFFECTS)),
      background: v.lazy((input) => (input === 'transparent' ? v.string() : color)),
      ambient: color,
      localViewer: v.boolean(),
      viewerFalloff: v.nullable(notNegative),
      fog: v.nullable(fog),
      sky: v.nullable(v.partial(v.strictObject({ zenith: color, horizon: color, ground: color, sun: color }))),
      environment: notNegative,
      environmentMap: v.nullable(objectOr(environmentMap, v.literal('sky'))),
      exposure: notNegative,
      highRange: v.boolean(),
      toneMapping: v.picklist(['neutral', 'agx', 'aces', 'none']),
      bloom: switchOr({ strength: share, radius: share, threshold: notNegative }),
      ambientOcclusion: switchOr({ radius: positive, strength: notNegative }),
      anisotropicFiltering: wholeNumber(1, 16),
      specularAntialias: v.boolean(),
      coarseLighting: v.boolean(),
      detailError: notNegative,
      antialias: v.boolean(),
      supersample: wholeNumber(1, 8),
      cuttingPlanes: v.pipe(v.array(plane), v.maxLength(6)),
    }),
  );

export const settingsSchema = settingsSchemaWith(programSchema('picture')) as v.GenericSchema<Partial<Settings>>;
