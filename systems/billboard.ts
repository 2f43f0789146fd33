import { query } from 'bitecs';
import { billboardsOf } from '../components/billboard.ts';
import { drawnMatrixOf, writeDrawnMatrix } from '../components/transform.ts';
import type { World } from '../components/world.ts';
import { byDepth } from '../components/world-pose.ts';
import * as mat4 from '../src/math/mat4.ts';
import type { Vec3 } from '../src/math/vec3.ts';
import * as vec3 from '../src/math/vec3.ts';

/** The view's right, up and back, in world space. */
export function viewAxes({ view }: World): Vec3[] {
  const placement = mat4.invert(view.matrix);
  return [0, 1, 2].map((axis) => vec3.normalize(mat4.axis(placement, axis)));
}

function uprightAxes([x, , z]: Vec3): Vec3[] {
  const right: Vec3 = x === 0 && z === 0 ? [1, 0, 0] : vec3.normalize([x, 0, z]);
  return [right, [0, 1, 0], vec3.cross(right, [0, 1, 0])];
}

/** Turns each billboard's +Z to the view. Only the drawn matrices change: drawing must leave the simulation alone. */
export function billboard(world: World): void {
  const { Transform } = world.components;
  const billboards = billboardsOf(world);
  const ids = query(world, [billboards]);
  if (ids.length === 0) return;
  const screen = viewAxes(world);
  const axes = { screen, upright: uprightAxes(screen[0]) };

  function turn(id: number): void {
    const drawn = drawnMatrixOf(Transform, id);
    if (!mat4.isInvertible(drawn)) return;
    const columns = axes[billboards[id]].flatMap((unit, i) => [
      ...vec3.scale(unit, vec3.length(mat4.axis(drawn, i))),
      0,
    ]);
    const turned = [...columns, ...mat4.column(drawn, 3)];
    const change = Transform.childCount[id] > 0 ? mat4.multiply(turned, mat4.invert(drawn)) : mat4.IDENTITY;
    for (const member of world.hierarchy.subtreeOf(id))
      writeDrawnMatrix(
        Transform,
        member,
        member === id ? turned : mat4.multiply(change, drawnMatrixOf(Transform, member)),
      );
  }

  for (const id of byDepth(Transform, ids)) turn(id);
}
