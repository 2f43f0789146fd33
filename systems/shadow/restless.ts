import type { World } from '../../components/world.ts';
import { displacedOf } from '../programs/displace.ts';

/** Marks the casters whose shape has changed, or may have, with no change to their mesh or their material. */
export function markRestless(world: World): void {
  const { assets } = world.raster;
  for (const { geometry } of displacedOf(world)) geometry.record.revision++;
  if (assets.layeredParts > 0) {
    const repainted = new Set(assets.repainted);
    for (const image of assets.painted)
      for (const { levels } of assets.texturesOf(image)) repainted.add(levels[0].address);
    for (const part of assets.parts.values()) {
      if (!part.castsHoles) continue;
      const { surfaceHook, finishHook, texture } = part.material;
      if (surfaceHook || finishHook || repainted.has(texture.levels)) part.restamp();
    }
  }
  assets.repainted.clear();
}
