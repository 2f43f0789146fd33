import { FrustaError } from '../base/error.ts';

/** A camera by its name or by its place among the cameras. `owner` is for the error, which lists those that there are. */
export function findCamera<Camera extends { name?: string }>(
  cameras: readonly Camera[],
  wanted: string | number,
  owner: 'model' | 'scene',
): Camera {
  const found = typeof wanted === 'number' ? cameras[wanted] : cameras.find(({ name }) => name === wanted);
  if (found) return found;
  const names = cameras.map(({ name }, index) => JSON.stringify(name || index)).join(', ');
  throw new FrustaError(`there is no camera ${JSON.stringify(wanted)}: the ${owner} has ${names || 'none'}`);
}
