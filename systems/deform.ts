import { query } from 'bitecs';
import { drawnMatrixOf } from '../components/transform.ts';
import type { World } from '../components/world.ts';
import { deform as deformVertices } from '../src/animation/deform.ts';
import { skinMatrices } from '../src/animation/skin-matrices.ts';
import { lerp } from '../src/math/elementary.ts';
import * as mat4 from '../src/math/mat4.ts';

/** Morphs and skins the meshes whose weights or joints have moved. */
export function deform(world: World): void {
  const { Transform, Deformed } = world.components;
  for (const id of query(world, [Deformed])) {
    const deformed = Deformed[id];
    const { skin, morph } = deformed.node;
    const own = drawnMatrixOf(Transform, id);
    if (!mat4.isInvertible(own)) continue;
    const weights = deformed.weights.map((weight, i) => lerp(weight, deformed.previousWeights[i], world.time.lag));
    // Joints place vertices in the world, so the node's own matrix, which will be applied too, is undone first.
    const jointMatrices =
      skin && skinMatrices(skin, (node) => drawnMatrixOf(Transform, deformed.nodes[node]), undefined, mat4.invert(own));

    const inputs = [...weights, ...(jointMatrices ?? [])];
    if (inputs.every((value, i) => value === deformed.applied[i])) continue;
    deformed.applied = inputs;
    deformVertices(
      deformed.rest,
      { morph: morph && { targets: morph.targets, weights }, skin, jointMatrices },
      deformed.mesh,
    );
    world.raster.assets.refresh(deformed.mesh);
  }
}
