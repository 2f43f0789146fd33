// Frames a subject exactly: each side of the view volume is pushed in until it touches a vertex.

import type { Orbit } from '../description/motion.ts';
import { tanDegrees } from '../math/elementary.ts';
import type { Projection } from '../math/projection.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { ViewAngles } from './options.ts';
import type { Subject } from './subject.ts';

export interface Shot extends ViewAngles {
  aspect: number;
  projection: 'perspective' | 'orthographic';
  turntable: boolean;
}

/** A long lens, as for product photographs: it distorts little. */
const FOV = 30;
/** How much of the picture's width or height the subject takes. */
const FILL = 0.8;
/** In the subject's radii. Reversed float depth loses nothing to so wide a range. */
const NEAR = 1 / 500;
const FAR = 500;
const CLEARANCE = 0.25;
const PARALLEL_DISTANCE = 4;

/** How far the subject reaches along each direction; on a turntable, at whichever turn reaches farthest. */
function reachAlong(subject: Subject, directions: readonly Vec3[], turntable: boolean): number[] {
  const reach = new Float64Array(directions.length).fill(-Infinity);
  const flat = Float64Array.from(
    directions.flatMap(([x, y, z]) => (turntable ? [Math.sqrt(x * x + z * z), y, 0] : [x, y, z])),
  );
  subject.forEachPoint((x, y, z) => {
    const outward = turntable ? Math.sqrt(x * x + z * z) : x;
    for (let i = 0; i < reach.length; i++) {
      const along = flat[3 * i] * outward + flat[3 * i + 1] * y + flat[3 * i + 2] * z;
      if (along > reach[i]) reach[i] = along;
    }
  });
  return Array.from(reach, (value) => (Number.isFinite(value) ? value : 0));
}

/** The orbit's target is an offset from the subject's centre. */
export function frameSubject(subject: Subject, shot: Shot): { camera: Projection; orbit: Omit<Orbit, 'rate'> } {
  const { azimuth, elevation, aspect, turntable } = shot;
  const { radius } = subject;
  const parallel = shot.projection === 'orthographic';
  const [across, upward, backward] = quat.toAxes(quat.fromEuler([-elevation, azimuth, 0]));
  const slope = parallel ? 0 : FILL * tanDegrees(FOV / 2);
  const sides = (axis: Vec3, lean: number): Vec3[] =>
    [axis, vec3.negate(axis)].map((side) => vec3.addScaled(side, backward, lean));
  const normals = [...sides(across, slope * aspect), ...sides(upward, slope), backward];
  const [right, left, top, bottom, front] = reachAlong(subject, normals, turntable);

  const halfHeight = Math.max((right + left) / aspect, top + bottom) / 2;
  const rise = (top - bottom) / 2;
  // A turntable's target slides along the line of sight, to the axis that it turns about.
  const slide = turntable && upward[1] > 0.01 ? (rise * backward[1]) / upward[1] : 0;
  const target = vec3.addScaled(vec3.addScaled(vec3.scale(across, (right - left) / 2), upward, rise), backward, slide);
  const distance = parallel ? PARALLEL_DISTANCE * radius : Math.max(halfHeight / slope, front + CLEARANCE * radius);
  const height = (2 * Math.max(halfHeight, NEAR * radius)) / FILL;
  return {
    camera: parallel
      ? { projection: 'orthographic', height, near: 0, far: 2 * distance }
      : { fov: FOV, near: NEAR * radius, far: distance + FAR * radius },
    orbit: { target, radius: distance - slide, azimuth, elevation },
  };
}
