import type { EnvironmentMap } from '../description/environment-map.ts';
import { toRgba } from '../formats/image/to-rgba.ts';
import { atan2, cos, sin, toDegrees } from '../math/elementary.ts';
import type { ViewAngles } from './options.ts';

/** A large map is looked at in no more columns than this, which still finds a sun. */
const MOST_COLUMNS = 2048;

/** Where above the horizon most of a map's light comes from. Light counts squared, so that a sun or a window wins. */
export function brightestSide({ image, rotation = 0 }: EnvironmentMap): ViewAngles {
  const { width, height } = image;
  const [values, stride] = 'radiance' in image ? [image.radiance, 3] : [toRgba(image), 4];
  const step = Math.ceil(width / MOST_COLUMNS);
  const byColumn = new Float64Array(width);
  let up = 0;
  for (let row = 0; row < height / 2; row += step) {
    const fromZenith = (Math.PI * (row + 0.5)) / height;
    const [outward, upward] = [sin(fromZenith), cos(fromZenith)];
    for (let column = 0; column < width; column += step) {
      const at = stride * (row * width + column);
      const light = values[at] + values[at + 1] + values[at + 2];
      if (!(light > 0 && light < Infinity)) continue;
      const weight = light * light * outward;
      byColumn[column] += weight * outward;
      up += weight * upward;
    }
  }
  let [x, z] = [0, 0];
  for (let column = 0; column < width; column += step) {
    const around = 2 * Math.PI * ((column + 0.5) / width - 0.5);
    x += byColumn[column] * cos(around);
    z += byColumn[column] * sin(around);
  }
  return { azimuth: toDegrees(atan2(x, z)) + rotation, elevation: toDegrees(atan2(up, Math.sqrt(x * x + z * z))) };
}
