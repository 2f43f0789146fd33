import { query } from 'bitecs';
import { drawnMatrixOf } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import { skinMatrices } from '../../src/animation/skin-matrices.ts';
import { drawnWeightsOf, toMeshOf } from './pose.ts';

/** Morphs and skins the meshes whose weights or joints have moved. */
export function deformPlain(world: World): void {
  const { Transform, Deformed } = world.components;
  for (const id of query(world, [Deformed])) {
    const { node, nodes, mesh } = Deformed[id];
    const toMesh = toMeshOf(world, id);
    if (!toMesh) continue;
    const jointMatrices =
      node.skin && skinMatrices(node.skin, (joint) => drawnMatrixOf(Transform, nodes[joint]), undefined, toMesh);
    if (mesh.pose(drawnWeightsOf(world, Deformed[id]), jointMatrices)) world.raster.assets.refresh(mesh.brep);
  }
}
