import * as v from 'valibot';
import type { Image } from '../base/image.ts';
import type { Projection } from '../math/projection.ts';
import type { Vec4 } from '../math/vec3.ts';
import { imageSchema } from './texture.ts';
import { finite, flag, point, positive, quadOf, share } from './values.ts';

/** Two eyes in place of one, and how their pictures are put together. */
export interface StereoDescription {
  /** Red is the left eye of an anaglyph. */
  mode: 'side-by-side' | 'anaglyph';
  /** Between the eyes. [a thirtieth of `convergence`] */
  separation?: number;
  /** How far away the eyes' pictures coincide. [5] */
  convergence?: number;
}

/** A projection, and the part of the picture that it fills. A camera looks along its own −Z. */
export type CameraDescription = Projection & {
  /** Left, top, width and height, as shares of the frame. Every camera that has one is drawn, besides the first. */
  readonly viewport?: Vec4;
  readonly stereo?: StereoDescription;
  /** The layers whose entities it sees. [all] */
  readonly layers?: readonly string[];
  /** An RGBA image that it draws into in each frame, before the others, for materials to show. */
  readonly target?: Image;
  /** It draws over the cameras before it, with no background and with depths of its own. [false] */
  readonly overlay?: boolean;
};

export const canBeMain = ({ target, overlay }: CameraDescription): boolean => !target && !overlay;

/** The most pixels along a side of a target. */
export const MAX_TARGET_SIDE = 8192;

const targetSchema = v.pipe(
  imageSchema,
  v.check(
    ({ width, height, channels = 4 }) => channels === 4 && Math.max(width, height) <= MAX_TARGET_SIDE,
    `expected an image of 4 channels, and at most ${MAX_TARGET_SIDE} pixels a side`,
  ),
);

const number = v.optional(finite);
const window = { left: finite, right: finite, bottom: finite, top: finite };
const common = {
  near: number,
  far: number,
  viewport: v.optional(quadOf(share)),
  layers: v.optional(v.array(v.string())),
  overlay: flag,
  stereo: v.optional(
    v.strictObject({
      mode: v.picklist(['side-by-side', 'anaglyph']),
      separation: number,
      convergence: v.optional(positive),
    }),
  ),
};

/**
 * Only the types: `projectionMatrix` says which values are impossible, and why. A scene file gives a target's size,
 * where a program gives its image.
 */
export function cameraSchemaWith(target: v.GenericSchema): v.GenericSchema {
  const shared = { ...common, target: v.optional(target) };
  const kind = <const Name extends string, Entries extends v.ObjectEntries>(name: Name, entries: Entries) =>
    v.strictObject({ projection: v.literal(name), ...entries, ...shared });
  return v.variant('projection', [
    v.strictObject({ projection: v.optional(v.literal('perspective')), fov: number, ...shared }),
    kind('frustum', window),
    kind('screen', { width: finite, height: finite, distance: finite }),
    kind('orthographic', { height: number }),
    kind('oblique', { height: number, angle: number, depthScale: number, planeDistance: number }),
    kind('general', {
      zp: number,
      q: v.optional(v.union([v.number(), v.literal('infinity')])),
      direction: v.optional(point),
      height: number,
    }),
    kind('viewPlane', { ...window, planeDistance: number, referencePoint: point, parallel: flag }),
  ]);
}

export const cameraSchema = cameraSchemaWith(targetSchema) as v.GenericSchema<CameraDescription>;
