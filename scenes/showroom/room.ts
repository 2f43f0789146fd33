import type { RadianceImage, Vec3 } from 'frusta';
import { elementary, vec3 } from 'frusta/math';
import { fraction } from '../parts/paint.ts';

const [WIDTH, HEIGHT] = [512, 256];

/** A window of small panes, or a lamp with one, in degrees around and above the horizon. */
const OPENINGS = [
  { around: [300, 355], above: [16, 58], panes: [3, 3], light: [17, 15.5, 13] },
  { around: [150, 167], above: [4, 48], panes: [1, 3], light: [3.6, 4.8, 7] },
  { around: [240, 290], above: [58, 66], panes: [1, 1], light: [7, 5.6, 4] },
] as const;

function lightAt(around: number, above: number): Vec3 {
  for (const opening of OPENINGS) {
    const shares = [opening.around, opening.above].map(
      ([from, to], axis) => ([around, above][axis] - from) / (to - from),
    );
    const isInPane = (share: number, axis: number): boolean =>
      share > 0 && share < 1 && fraction(share * opening.panes[axis]) > 0.09;
    if (shares.every(isInPane)) return opening.light;
  }
  const daylit = 0.7 - 0.3 * elementary.cosDegrees(around - 90);
  return above < 0
    ? vec3.scale([0.5, 0.47, 0.43], daylit * (1 + above / 150))
    : vec3.scale([0.5, 0.56, 0.66], daylit * (0.8 + above / 150));
}

/** A pale room with two windows and a lamp, as an equirectangular picture. */
export function room(): RadianceImage {
  const radiance = new Float32Array(3 * WIDTH * HEIGHT);
  for (let row = 0; row < HEIGHT; row++) {
    for (let column = 0; column < WIDTH; column++)
      radiance.set(
        lightAt((360 * (column + 0.5)) / WIDTH, 90 - (180 * (row + 0.5)) / HEIGHT),
        3 * (row * WIDTH + column),
      );
  }
  return { width: WIDTH, height: HEIGHT, radiance };
}
