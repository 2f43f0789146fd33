import type { World } from '../components/world.ts';
import { Kernel } from '../src/raster/layout/index.ts';
import { type Surface, surfaceAt } from '../src/raster/surface.ts';
import { copyToImage } from './compositing.ts';

function downsample({ frame, raster }: World): Surface {
  const finished = surfaceAt(frame.workspace(4 * frame.width * frame.height), frame.width, frame.height);
  const { filter, jobs } = frame.filter(frame.surface, finished);
  raster.pool.run(Kernel.DOWNSAMPLE, filter, jobs);
  return finished;
}

/** Makes `world.picture`, in ordinary memory: an `ImageData` refuses the shared kind. */
export function blit(world: World): void {
  const finished = world.frame.samples > 1 ? downsample(world) : world.frame.surface;
  const { width, height } = finished;
  if (world.picture.width !== width || world.picture.height !== height) {
    world.picture = { width, height, data: new Uint8Array(4 * width * height) };
  }
  copyToImage(world.raster.heap, finished, world.picture, world.settings.background === 'transparent');
}
