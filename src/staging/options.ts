import * as v from 'valibot';
import { check, inFile } from '../description/check.ts';
import { type EnvironmentMap, environmentMapSchema } from '../description/environment-map.ts';
import { between, finite, objectOr, positive } from '../description/values.ts';
import type { Color } from '../math/color.ts';
import type { Vec3 } from '../math/vec3.ts';

/** Degrees, as an `orbit` has them. */
export interface ViewAngles {
  azimuth: number;
  elevation: number;
}

/** Where a camera stands: `front` is on +Z, `right` on +X, and `corner` on the +X +Y +Z side. */
export type ViewSide = 'corner' | 'front' | 'back' | 'left' | 'right' | 'top' | 'bottom';

/** An axis of a file, with its sign. */
export type UpAxis = 'x' | 'y' | 'z' | '-x' | '-y' | '-z';

export const VIEWS: Readonly<Record<ViewSide, ViewAngles>> = {
  corner: { azimuth: 35, elevation: 22 },
  front: { azimuth: 0, elevation: 0 },
  back: { azimuth: 180, elevation: 0 },
  left: { azimuth: -90, elevation: 0 },
  right: { azimuth: 90, elevation: 0 },
  top: { azimuth: 0, elevation: 90 },
  bottom: { azimuth: 0, elevation: -90 },
};

/** The rotation that takes each axis to +Y. */
export const UPRIGHT: Readonly<Record<UpAxis, Vec3>> = {
  x: [0, 0, 90],
  y: [0, 0, 0],
  z: [-90, 0, 0],
  '-x': [0, 0, -90],
  '-y': [180, 0, 0],
  '-z': [90, 0, 0],
};

/** How a model is framed, lit and played. Defaults are in brackets. */
export interface StagingOptions {
  /** What messages call the scene. [model] */
  name?: string;
  /** The picture's width over its height. [16 / 9] */
  aspect?: number;
  /** Where the camera stands. [corner] */
  view?: ViewSide | ViewAngles;
  /** [perspective] */
  projection?: 'perspective' | 'orthographic';
  /** The file's axis that is to point up. [y] */
  up?: UpAxis;
  /** Looks through one of the file's own cameras, by its name or its place among them. */
  camera?: string | number;
  /** The clip to play, by its name or its place, or `false` for the rest pose. [the first, if there is one] */
  animation?: string | number | false;
  /** Frames the model so that it fits from every azimuth. [false] */
  turntable?: boolean;
  /** A colour, or `'transparent'`. [a dark grey, against which both white and black show] */
  background?: Color;
  /** Whether the key light casts shadows. [false] */
  shadows?: boolean;
  /** Lights the model in place of the studio's lamps. Classic materials become `pbr` ones, for it to reach them. */
  environment?: EnvironmentMap;
  /** Stands the model on a ground that shows nothing but its shadow. [false] */
  floor?: boolean;
  /** One of the model's `variants`, by its name or its place. [its own materials] */
  variant?: string | number;
}

export const STAGE_DEFAULTS = {
  name: 'model',
  aspect: 16 / 9,
  view: 'corner' as NonNullable<StagingOptions['view']>,
  projection: 'perspective' as NonNullable<StagingOptions['projection']>,
  up: 'y' as UpAxis,
  turntable: false,
  background: '#45484e' as Color,
  shadows: false,
  floor: false,
};

const keyOf = <Table extends object>(table: Table): v.GenericSchema<keyof Table & string> =>
  v.picklist(Object.keys(table) as (keyof Table & string)[]);

/** The background is left to the check of the scene's settings. */
const schema: v.GenericSchema<StagingOptions> = v.partial(
  v.strictObject({
    name: v.string(),
    aspect: positive,
    view: objectOr(v.strictObject({ azimuth: finite, elevation: between(-90, 90) }), keyOf(VIEWS)),
    projection: v.picklist(['perspective', 'orthographic']),
    up: keyOf(UPRIGHT),
    camera: v.union([v.string(), v.number()]),
    animation: v.union([v.string(), v.number(), v.literal(false)]),
    turntable: v.boolean(),
    background: v.any(),
    shadows: v.boolean(),
    environment: environmentMapSchema as v.GenericSchema<EnvironmentMap>,
    floor: v.boolean(),
    variant: v.union([v.string(), v.number()]),
  }),
);

export function checkStaging(name: string, options: StagingOptions): StagingOptions {
  try {
    return check(schema, options);
  } catch (error) {
    throw inFile(name, error);
  }
}
