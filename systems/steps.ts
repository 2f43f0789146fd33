// View steps are carried back into the world, so that an entity has one place for every view, shadow and mirror.
import { query } from 'bitecs';
import { stepsOf, viewStepsOf } from '../components/steps.ts';
import { drawnMatrixOf, poseOf, writeDrawnMatrix } from '../components/transform.ts';
import type { World } from '../components/world.ts';
import { byDepth } from '../components/world-pose.ts';
import type { Mat4 } from '../src/math/mat4.ts';
import * as mat4 from '../src/math/mat4.ts';
import { composeSteps } from '../src/math/transform-steps.ts';
import { camerasOf } from './views.ts';

/** Applies `matrix` to some entities, in the coordinates of the space that stands at `space`. */
function applyIn({ components: { Transform } }: World, space: Mat4, matrix: Mat4, members: readonly number[]): void {
  if (!mat4.isInvertible(space)) return;
  const change = mat4.multiply(space, matrix, mat4.invert(space));
  for (const member of members)
    writeDrawnMatrix(Transform, member, mat4.multiply(change, drawnMatrixOf(Transform, member)));
}

function applyViewSteps(world: World, id: number, camera: Mat4, matrix: Mat4): void {
  const moved = viewStepsOf(world);
  const members = world.hierarchy.subtreeOf(id);
  for (const member of members) {
    const { before = drawnMatrixOf(world.components.Transform, member), steps = mat4.IDENTITY } =
      moved.get(member) ?? {};
    moved.set(member, { before, steps: mat4.multiply(matrix, steps) });
  }
  applyIn(world, camera, matrix, members);
}

/** Moves each entity that has steps, and all below it. Only the drawn matrices change. */
export function steps(world: World): void {
  const { Transform } = world.components;
  const lists = stepsOf(world);
  const found = query(world, [lists]);
  if (viewStepsOf(world).size > 0) viewStepsOf(world).clear();
  if (found.length === 0) return;

  const ids = byDepth(Transform, found);
  for (const id of ids) {
    const { model } = lists[id];
    const parent = drawnMatrixOf(Transform, Transform.parent[id]);
    if (model?.length) applyIn(world, parent, composeSteps(model), world.hierarchy.subtreeOf(id));
  }
  const camera = drawnMatrixOf(Transform, camerasOf(world).at(0) ?? 0);
  // A parent's steps come after its child's.
  for (const id of ids.reverse()) {
    const { view } = lists[id];
    if (view?.length) applyViewSteps(world, id, camera, composeSteps(view));
  }
}

/**
 * The world matrix of the poses as they are now, with the steps of the entity and of all above it.
 * Calls with no change in between may share `ancestors`, and so work out each parent's pose once.
 */
export function steppedMatrixOf(world: World, id: number, ancestors?: Map<number, Mat4>): Mat4 {
  const { Transform } = world.components;
  const lists = stepsOf(world);
  function climb(from: number): { placed: Mat4; inView?: Mat4 } {
    let placed: Mat4 | undefined;
    let inView: Mat4 | undefined;
    for (let member = from; member !== 0; member = Transform.parent[member]) {
      const { model, view } = lists[member] ?? {};
      const pose = ancestors?.get(member) ?? mat4.compose(poseOf(Transform, member));
      if (placed) ancestors?.set(member, pose);
      placed = placed ? mat4.multiply(pose, placed) : pose;
      if (model?.length) placed = mat4.multiply(composeSteps(model), placed);
      if (view?.length) inView = mat4.multiply(composeSteps(view), inView ?? mat4.IDENTITY);
    }
    return { placed: placed ?? mat4.IDENTITY, inView };
  }
  const { placed, inView } = climb(id);
  if (!inView) return placed;
  const camera = climb(camerasOf(world).at(0) ?? 0).placed;
  return mat4.isInvertible(camera) ? mat4.multiply(camera, inView, mat4.invert(camera), placed) : placed;
}
