import type { World } from '../../components/world.ts';
import type { Mat4 } from '../../src/math/mat4.ts';
import * as mat4 from '../../src/math/mat4.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import type { BoundingSphere, Cluster, Part } from '../../src/raster/assets/part.ts';
import { type Candidate, modelViewOf, partsOf, writeVisible } from '../../src/raster/buffers/index.ts';
import { Side } from '../../src/raster/layout/index.ts';
import type { Pass } from '../../src/raster/pass.ts';
import { meshEntitiesOf } from './mesh-entities.ts';

/** Covers the rounding of a sphere's centre and radius. */
const SAFETY = 1.001;

/** The most that the matrix lengthens any vector: Gershgorin's bound on MᵀM, which is exact unless there is shear. */
function stretchOf(matrix: Mat4): number {
  const axes = [0, 1, 2].map((i) => mat4.axis(matrix, i));
  return Math.sqrt(Math.max(...axes.map((a) => axes.reduce((sum, b) => sum + Math.abs(vec3.dot(a, b)), 0))));
}

function placeSphere(
  pass: Pass,
  { x, y, z, radius }: BoundingSphere,
  modelView: Mat4,
): 'inside' | 'crossing' | 'outside' {
  const center = mat4.transformPoint(modelView, [x, y, z]);
  const reach = radius * stretchOf(modelView) * SAFETY;
  const clearance = Math.min(...pass.viewPlanes.map(([a, b, c, d]) => vec3.dot([a, b, c], center) + d));
  if (clearance > reach) return 'inside';
  return clearance >= -reach ? 'crossing' : 'outside';
}

/** Whether the eye sees only the side of the cluster's faces that its material hides. */
function showsOnlyHiddenSide(
  pass: Pass,
  { bounds, cone }: Cluster,
  { sides, clockwise }: Part,
  modelView: Mat4,
): boolean {
  if (sides === Side.BOTH) return false;
  const [x, y, z, w] = mat4.transform(mat4.invert(modelView), pass.eye);
  const sight: Vec3 = [bounds.x * w - x, bounds.y * w - y, bounds.z * w - z];
  const hidden = (sides === Side.FRONT) !== clockwise ? 1 : -1;
  return (
    hidden * vec3.dot(sight, [cone.x, cone.y, cone.z]) > (cone.w * vec3.length(sight) + bounds.radius * w) * SAFETY
  );
}

export function cullPlain(world: World): void {
  const { pass } = world.view;
  const { detail } = pass.raster.assets;
  detail?.aim(pass.record);
  const found: Candidate[] = [];
  for (const entity of meshEntitiesOf(world)) {
    const modelView = modelViewOf(pass, entity);
    // A zero scale draws nothing, and nor does NaN.
    if (!mat4.isInvertible(modelView)) continue;
    for (const part of partsOf(pass, entity)) {
      if (placeSphere(pass, part.bounds, modelView) === 'outside') continue;
      const hasMany = part.geometry.record.clusterCount > 1;
      for (const cluster of detail?.choosePlain(pass.record, part, modelView) ?? part.clusters) {
        const placement = placeSphere(pass, cluster.bounds, modelView);
        if (placement === 'outside') continue;
        if (hasMany && showsOnlyHiddenSide(pass, cluster, part, modelView)) continue;
        found.push({ entity, part, cluster, crossing: placement === 'crossing' });
      }
    }
  }
  writeVisible(pass, found);
}
