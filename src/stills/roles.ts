// Which parts of a scene rays show to the camera, which the rasteriser does, and which rays meet after that.
import { paintsOf } from '../../components/inherited.ts';
import { drawnMatrixOf } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import { glowsAround } from '../../systems/shadow/glows-around.ts';
import * as mat4 from '../math/mat4.ts';
import type { Part } from '../raster/assets/part.ts';
import { Hook, Layer, Primitive, Shading, Side, Stencil } from '../raster/layout/index.ts';
import { Sight } from './layout/index.ts';

/** A stencil has no meaning for a ray. */
export const isInScenery = ({ material }: Part): boolean => material.stencil === Stencil.NONE;

/** Whether its light is traced. What changes a finished colour leaves a material to the rasteriser. */
export function isTraced(part: Part): boolean {
  const { shading, shader, finishHook } = part.material;
  return (
    shading === Shading.PBR && part.primitive === Primitive.TRIANGLES && !shader && !finishHook && isInScenery(part)
  );
}

/** Blended faces leave no depth, so only a ray can put them in order with the traced ones. */
export const isShownByRays = (part: Part): boolean =>
  isTraced(part) || (part.layer === Layer.BLENDED && isInScenery(part));

export const mayGlow = (part: Part): boolean =>
  isTraced(part) &&
  Boolean(part.material.hookTraits & Hook.GLOWS || part.material.emission.floats.some((value) => value > 0));

export function partsOf({ components, raster }: World, id: number): Part[] {
  const parts: Part[] = [];
  for (let part = raster.assets.parts.get(components.Mesh.part[id]); part; part = part.next) parts.push(part);
  return parts;
}

/** Shadow maps leave out blended faces, lines and points, so their records do not say what was asked for. */
function castsShadows(world: World, id: number, part: Part): boolean {
  if (part.primitive === Primitive.TRIANGLES && part.layer !== Layer.BLENDED) {
    const eye = mat4.axis(drawnMatrixOf(world.components.Transform, world.view.camera), 3);
    return (
      Boolean(part.material.castShadows) && !(part.material.shading === Shading.UNLIT && glowsAround(world, id, eye))
    );
  }
  const liesOnFaces =
    part.primitive !== Primitive.TRIANGLES && partsOf(world, id).some(({ material }) => material.depthOffset);
  const given = paintsOf(world).of(id) ?? world.components.Material[id] ?? [];
  return !liesOnFaces && [given].flat().every(({ castShadows = true }) => castShadows);
}

/** A side's bit, times a sight's, is the bit for that side in that sight. */
const sightOf = (sight: number, sides: number): number => sight * sides;

/** Only the camera's rays pass through a side that is not drawn. */
export function sightsOf(world: World, id: number, part: Part): number {
  const sides = part.primitive === Primitive.TRIANGLES ? part.sides : Side.BOTH;
  const fromCamera = isShownByRays(part) ? sightOf(Sight.EYE, sides) : 0;
  if (part.material.shadowOnly) return fromCamera;
  return fromCamera | sightOf(Sight.MIRROR | (castsShadows(world, id, part) ? Sight.LIGHT : 0), Side.BOTH);
}
