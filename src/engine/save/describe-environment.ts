import type { Settings } from '../../description/settings.ts';
import { writeExr } from '../../formats/environment/exr/write-exr.ts';
import { writePng } from '../../formats/image/write-png.ts';
import { toDataUrl } from '../../formats/scene/data-url.ts';

/** The setting as a scene file has it, with its picture embedded, and every bit of that kept. */
export function describeEnvironment(map: Settings['environmentMap']): unknown {
  if (map === null || map === 'sky') return map;
  const { image, ...rest } = map;
  const file =
    'radiance' in image ? toDataUrl('image/x-exr', writeExr(image)) : toDataUrl('image/png', writePng(image));
  return { ...rest, file };
}
