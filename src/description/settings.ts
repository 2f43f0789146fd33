import * as v from 'valibot';
import type { Color } from '../math/color.ts';
import type { Vec4 } from '../math/vec3.ts';
import { type Effect, effectSchemaWith, type Program, programSchema } from './program.ts';
import { color, finite, notNegative, quadOf, wholeNumber } from './values.ts';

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

/** A gradient in place of the background. It lights nothing. */
export interface SkyDescription {
  zenith?: Color;
  horizon?: Color;
  /** [`horizon`] */
  ground?: Color;
  /** The colour of a sun, drawn where the first directional light comes from. [none] */
  sun?: Color;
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
  /** The brightness of the built-in studio that `pbr` materials reflect. */
  environment: number;
  /** Multiplies the light that leaves `pbr` materials, before tone mapping. */
  exposure: number;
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
  exposure: 1,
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

/** A scene file names its GLSL, where code gives it. */
export const settingsSchemaWith = (program: v.GenericSchema): v.GenericSchema =>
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
      exposure: notNegative,
      antialias: v.boolean(),
      supersample: wholeNumber(1, 8),
      cuttingPlanes: v.pipe(v.array(plane), v.maxLength(6)),
    }),
  );

export const settingsSchema = settingsSchemaWith(programSchema('picture')) as v.GenericSchema<Partial<Settings>>;
