import type { Settings } from '../../description/settings.ts';
import { toDataUrl } from '../../formats/scene/data-url.ts';

/** The setting as a scene file has it, with its picture embedded, and every bit of that kept. */
export async function describeEnvironment(map: Settings['environmentMap']): Promise<unknown> {
  if (map === null || map === 'sky') return map;
  const { image, ...rest } = map;
  const file =
    'radiance' in image
      ? toDataUrl('image/x-exr', (await import('../../formats/environment/exr/write-exr.ts')).writeExr(image))
      : toDataUrl('image/png', (await import('../../formats/image/write-png.ts')).writePng(image));
  return { ...rest, file };
}
