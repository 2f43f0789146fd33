import { FrustaError } from '../base/error.ts';
import { sinDegrees } from './elementary.ts';
import type { Vec2 } from './vec3.ts';

/**
 * Tabulates the sine at `steps` angles around the circle, and returns a function that turns a point about the
 * origin by the nearest of them. The angle is off by at most 180 / `steps` degrees; lengths are kept.
 */
export function sineTableRotation(steps = 3600): (point: Vec2, degrees: number) => Vec2 {
  if (!(steps > 0 && steps % 4 === 0)) {
    throw new FrustaError(`a sine table needs a positive multiple of 4 steps, not ${steps}`);
  }
  // A quarter turn more than the circle lets the same table give the cosine.
  const quarter = steps / 4;
  const sines = Float64Array.from({ length: steps + quarter }, (_, step) => sinDegrees((360 * step) / steps));
  const stepsPerDegree = steps / 360;
  return (point, degrees) => {
    const nearest = Math.round(degrees * stepsPerDegree);
    const step = nearest - steps * Math.floor(nearest / steps);
    const sine = sines[step];
    const cosine = sines[step + quarter];
    return [point[0] * cosine - point[1] * sine, point[0] * sine + point[1] * cosine];
  };
}
