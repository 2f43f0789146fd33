import { hasComponent } from 'bitecs';
import type { World } from '../components/world.ts';
import { pow } from '../src/math/elementary.ts';
import { zoomProjection } from '../src/math/projection.ts';

/** Holding a zoom key for a second doubles the magnification, or halves it. */
export const zoomFactor = ({ input, time }: World): number => pow(2, input.axis('zoomOut', 'zoomIn') * time.delta);

/** What lies between two fingers grows as the gap between them does. */
export const pinchFactor = ({ input }: World): number => pow(2, input.value('Pinch'));

/** Changes the field of view of the entity's camera, if it has one. */
export function zoomCamera(world: World, id: number, factor: number): void {
  const { Camera } = world.components;
  if (factor === 1 || !hasComponent(world, id, Camera)) return;
  Camera.lens[id] = { ...Camera.lens[id], ...zoomProjection(Camera.lens[id], factor) };
}
