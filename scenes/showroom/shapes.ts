import type { Brep, Vec3 } from 'frusta';
import { splineCurve, tessellateSurface } from 'frusta/geometry';
import { elementary, vec3 } from 'frusta/math';

const { cosDegrees: cos, sinDegrees: sin, pow } = elementary;

/** Turns a smooth outline of radii and heights about the upright. `flutes` ripple it that many times around. */
export function lathe(outline: readonly (readonly [number, number])[], flutes = 0): Brep {
  const profile = splineCurve(outline.map(([radius, height]) => [radius, height, 0]));
  const pointAt = (around: number, along: number): Vec3 => {
    const [radius, height] = profile.pointAt(along);
    const rippled = radius * (1 + (flutes ? 0.035 * cos(flutes * (360 * around + 22 * height)) : 0));
    return [rippled * sin(360 * around), height, rippled * cos(360 * around)];
  };
  return tessellateSurface(pointAt, { segments: [flutes ? 10 * flutes : 64, 5 * outline.length] });
}

/** A trefoil, as a tube. */
export function knot(thickness: number): Brep {
  const middleAt = (turn: number): Vec3 => {
    const radius = 0.42 + 0.2 * cos(3 * turn);
    return [radius * cos(2 * turn), radius * sin(2 * turn), 0.24 * sin(3 * turn)];
  };
  const pointAt = (around: number, along: number): Vec3 => {
    const middle = middleAt(360 * along);
    const ahead = vec3.normalize(vec3.subtract(middleAt(360 * along + 0.01), middle));
    const side = vec3.normalize(vec3.cross([0, 0, 1], ahead));
    const outwards = vec3.addScaled(vec3.scale(side, cos(360 * around)), vec3.cross(ahead, side), sin(360 * around));
    return vec3.addScaled(middle, outwards, thickness);
  };
  return tessellateSurface(pointAt, { segments: [24, 160] });
}

/** A round cushion, gathered into pleats towards a dimple in the middle. */
export function cushion(): Brep {
  const pointAt = (around: number, along: number): Vec3 => {
    const radius = 0.85 * sin(180 * along);
    const pleat = 0.5 + 0.5 * cos(14 * 360 * around);
    const fullness = 1 - 0.55 / (1 + 40 * radius * radius) - 0.3 * pow(pleat, 3) * Math.min(3 * radius, 1);
    const reach = radius * (1 - 0.05 * pow(pleat, 3));
    return [reach * sin(360 * around), 0.24 - 0.26 * cos(180 * along) * fullness, reach * cos(360 * around)];
  };
  return tessellateSurface(pointAt, { segments: [168, 32] });
}
