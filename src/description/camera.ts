import * as v from 'valibot';
import type { Projection } from '../math/projection.ts';
import type { Vec4 } from '../math/vec3.ts';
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
};

const number = v.optional(finite);
const window = { left: finite, right: finite, bottom: finite, top: finite };
const common = {
  near: number,
  far: number,
  viewport: v.optional(quadOf(share)),
  stereo: v.optional(
    v.strictObject({
      mode: v.picklist(['side-by-side', 'anaglyph']),
      separation: number,
      convergence: v.optional(positive),
    }),
  ),
};

const kind = <const Name extends string, Entries extends v.ObjectEntries>(name: Name, entries: Entries) =>
  v.strictObject({ projection: v.literal(name), ...entries, ...common });

/** Only the types: `projectionMatrix` says which values are impossible, and why. */
export const cameraSchema: v.GenericSchema<CameraDescription> = v.variant('projection', [
  v.strictObject({ projection: v.optional(v.literal('perspective')), fov: number, ...common }),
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
