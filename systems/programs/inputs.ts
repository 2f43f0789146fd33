// What programs are told of the moment.
import { drawnMatrixOf, worldMatrixOf } from '../../components/transform.ts';
import { perWorld, type World } from '../../components/world.ts';
import * as mat4 from '../../src/math/mat4.ts';
import { projectionMatrix } from '../../src/math/projection.ts';
import * as vec3 from '../../src/math/vec3.ts';
import type { Inputs } from '../../src/raster/layout/index.ts';
import type { Of } from '../../src/raster/layout/record.ts';
import { lightsOf } from '../view/lights.ts';
import { camerasOf } from '../views.ts';

/** In shares of the picture from its bottom left: where the pointer was last held down, and where that press began. */
export const dragOf = perWorld(() => ({ at: [0, 0], from: [0, 0], isHeld: false }));

function mouseOf(world: World, width: number, height: number): number[] {
  const drag = dragOf(world);
  const { pointer } = world.input;
  const isHeld = pointer !== undefined && (world.input.held('MouseLeft') || world.input.held('TouchDrag'));
  if (isHeld) drag.at = [pointer[0], 1 - pointer[1]];
  if (isHeld && !drag.isHeld) drag.from = drag.at;
  drag.isHeld = isHeld;
  const sign = isHeld ? 1 : -1;
  return [drag.at[0] * width, drag.at[1] * height, sign * drag.from[0] * width, sign * drag.from[1] * height];
}

/** `reads` are the fields that the program uses: the others are not worked out. */
export function writeInputs(
  world: World,
  inputs: Of<typeof Inputs>,
  reads: ReadonlySet<string>,
  width: number,
  height: number,
): void {
  const { time, frame, components } = world;
  inputs.seconds = time.seconds;
  inputs.delta = time.delta;
  inputs.frame = time.ticks - Number(!time.ticking && time.lag > 0);
  inputs.resolution.floats.set([width, height, 1]);
  if (reads.has('Inputs.mouse')) inputs.mouse.floats.set(mouseOf(world, width, height));
  // In a tick the drawn matrices are a matter of when the last frame was, which no simulation may depend on.
  const placeOf = (id: number): mat4.Mat4 => (time.ticking ? worldMatrixOf : drawnMatrixOf)(components.Transform, id);
  if (reads.has('Inputs.toSun')) {
    const sun = lightsOf(world).find((id) => components.Light[id].type === 'directional');
    inputs.toSun.floats.set(sun ? vec3.normalize(mat4.axis(placeOf(sun), 2)) : [0, 1, 0]);
  }
  if (!reads.has('Inputs.camera') && !reads.has('Inputs.projection')) return;
  const [camera] = camerasOf(world);
  inputs.camera.floats.set(camera ? placeOf(camera) : mat4.IDENTITY);
  inputs.projection.floats.set(
    projectionMatrix(camera ? components.Camera.lens[camera] : {}, frame.width / frame.height),
  );
}
