import type { Engine, Entity } from 'frusta';
import { quat, toPolar, vec3 } from 'frusta/math';

export type CameraMode = 'fly' | 'orbit';

/** An orbit's target lies this many seconds of flight ahead, so a change of mode keeps the scene's scale. */
const SECONDS_TO_TARGET = 3;
const DEFAULT_RADIUS = 6;
const SECONDS_TO_FAR_PLANE = 25;

/** What the user steers: the camera, or a rig with controls that carries it. */
function steered({ camera }: Engine): Entity | undefined {
  for (let rig = camera?.parent; rig; rig = rig.parent)
    if (rig.get('orbit')?.controls || rig.get('freeFlight')) return rig;
  return camera;
}

/** There is none where the scene moves the camera itself. */
export function cameraModeOf(engine: Engine): CameraMode | undefined {
  const camera = steered(engine);
  if (camera?.get('orbit')) return 'orbit';
  return camera?.get('freeFlight') ? 'fly' : undefined;
}

/** Whether the scene puts the camera in its place in each tick, so that controls would only fight it. */
export const isCameraLed = ({ camera }: Engine): boolean => Boolean(camera?.get('path') ?? camera?.get('follow'));

function orbitAhead(camera: Entity): void {
  const radius = SECONDS_TO_TARGET * (camera.get('freeFlight')?.speed ?? 0) || DEFAULT_RADIUS;
  const backward = quat.rotate(camera.quaternion, [0, 0, 1]);
  const [, azimuth, elevation] = toPolar(backward);
  const target = vec3.addScaled(camera.position, backward, -radius);
  camera.set({ freeFlight: null, orbit: { target, radius, azimuth, elevation, controls: true } });
}

/** The camera stays where it is, and looks where it did. */
export function setCameraMode(engine: Engine, mode: CameraMode): void {
  const camera = steered(engine);
  if (!camera || mode === cameraModeOf(engine)) return;
  if (mode === 'orbit') orbitAhead(camera);
  else
    camera.set({
      orbit: null,
      freeFlight: { speed: (camera.get('orbit')?.radius ?? DEFAULT_RADIUS) / SECONDS_TO_TARGET },
    });
}

/** Lets the user fly a camera that would otherwise stand still, at a speed that suits how far it sees. */
export function ensureControls(engine: Engine): void {
  const [camera, ...others] = engine.entities.filter((entity) => entity.get('camera'));
  // One of several views, or one that rides on something, is where the scene wants it.
  if (!camera || others.length > 0 || camera.parent || cameraModeOf(engine) || isCameraLed(engine)) return;
  const far = camera.get('camera')?.far;
  camera.set({ freeFlight: far ? { speed: far / SECONDS_TO_FAR_PLANE } : {} });
}
