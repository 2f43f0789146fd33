import { query } from 'bitecs';
import { positionOf, quaternionOf, writePose } from '../components/transform.ts';
import type { World } from '../components/world.ts';
import { asin, clamp, toDegrees } from '../src/math/elementary.ts';
import type { Quat } from '../src/math/quat.ts';
import * as quat from '../src/math/quat.ts';
import type { Vec3 } from '../src/math/vec3.ts';
import * as vec3 from '../src/math/vec3.ts';
import { pinchFactor, zoomCamera, zoomFactor } from './zoom.ts';

const BOOST = 4;
const STEEPEST_DRAG = 85;

/** The mouse yaws about the parent's vertical, not the camera's: circling it would otherwise tilt the horizon. */
function look(facing: Quat, yaw: number, pitch: number): Quat {
  const upright = quat.rotate(facing, [0, 1, 0])[1] >= 0;
  const pitched = quat.multiply(facing, quat.fromAxisAngle([1, 0, 0], clamp(pitch, -90, 90)));
  return quat.multiply(quat.fromAxisAngle([0, 1, 0], upright ? yaw : -yaw), pitched);
}

/** A finger cannot roll the camera back, so its pitch stops short of straight up and straight down. */
function keepUpright(facing: Quat, pitch: number): number {
  const elevation = toDegrees(asin(clamp(quat.rotate(facing, [0, 0, -1])[1], -1, 1)));
  return clamp(pitch, Math.min(-STEEPEST_DRAG - elevation, 0), Math.max(STEEPEST_DRAG - elevation, 0));
}

/** All held actions make one step in the entity's own frame: about X, then Y, then Z, then the translation. */
export function freeFlight(world: World): void {
  const { input, time } = world;
  const { Transform, FreeFlight } = world.components;
  const heading: Vec3 = [input.axis('left', 'right'), input.axis('down', 'up'), input.axis('forward', 'back')];
  const turning: Vec3 = [
    input.axis('pitchDown', 'pitchUp'),
    input.axis('yawRight', 'yawLeft'),
    input.axis('rollRight', 'rollLeft'),
  ];
  const [mouseX, mouseY] = input.held('look') ? [input.value('MouseX'), input.value('MouseY')] : [0, 0];

  for (const id of query(world, [Transform, FreeFlight])) {
    const { speed, turnSpeed, lookSpeed } = FreeFlight[id];
    const facing = quaternionOf(Transform, id);
    const step = vec3.scale(heading, speed * time.delta * (input.held('boost') ? BOOST : 1));
    writePose(Transform, id, { position: vec3.add(positionOf(Transform, id), quat.rotate(facing, step)) });
    zoomCamera(world, id, zoomFactor(world) * pinchFactor(world));
    if (vec3.length(turning) === 0 && mouseX === 0 && mouseY === 0) continue;

    // A quaternion has no poles to lock at, and normalising it keeps rounding from adding up.
    const turned = quat.multiply(facing, quat.fromEuler(vec3.scale(turning, turnSpeed * time.delta)));
    const pitch = input.held('TouchDrag') ? keepUpright(turned, -mouseY * lookSpeed) : -mouseY * lookSpeed;
    writePose(Transform, id, { quaternion: quat.normalize(look(turned, -mouseX * lookSpeed, pitch)) });
  }
}
