// A follower's own turn about its target.
import { FOLLOW_CONTROLS_DEFAULTS, type FollowOptions } from '../../components/follow.ts';
import type { World } from '../../components/world.ts';
import { withDefaults } from '../../src/description/check.ts';
import { clamp } from '../../src/math/elementary.ts';
import { fromPolar, toPolar } from '../../src/math/polar.ts';
import * as quat from '../../src/math/quat.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';

/** `offset` raised about `aim` to its `elevation`, and then both turned about the target by the `azimuth`. */
export function swung({ offset, aim, azimuth, elevation }: FollowOptions): { offset: Vec3; aim: Vec3 } {
  if (azimuth === undefined && elevation === undefined) return { offset, aim };
  const [length, bearing, ownElevation] = toPolar(vec3.subtract(offset, aim));
  const raised = vec3.add(aim, fromPolar(length, bearing, elevation ?? ownElevation));
  const turn = quat.fromAxisAngle([0, 1, 0], azimuth ?? 0);
  return { offset: quat.rotate(turn, raised), aim: quat.rotate(turn, aim) };
}

/** The options once the player has had a tick's say. Pushing right looks right, which takes the follower to the left. */
export function steered({ input, time }: World, options: FollowOptions): FollowOptions {
  const { controls, offset, aim, azimuth = 0 } = options;
  if (!controls) return options;
  const { turnSpeed, lookSpeed, elevations } = withDefaults(
    FOLLOW_CONTROLS_DEFAULTS,
    controls === true ? {} : controls,
  );
  const [perPush, perPixel] = [turnSpeed * time.delta, input.held('look') ? lookSpeed : 0];
  const right = perPush * input.axis('yawLeft', 'yawRight') + perPixel * input.value('MouseX');
  const down = perPush * input.axis('pitchUp', 'pitchDown') + perPixel * input.value('MouseY');
  const elevation = options.elevation ?? toPolar(vec3.subtract(offset, aim))[2];
  return { ...options, azimuth: (azimuth - right) % 360, elevation: clamp(elevation + down, ...elevations) };
}
