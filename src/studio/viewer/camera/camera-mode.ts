import type { Engine, Entity, FreeFlight } from 'frusta';

export type CameraMode = 'fly' | 'walk' | 'orbit';

/** The system that is there while the user walks. */
export const WALK = 'studio:walk';

const SECONDS_TO_FAR_PLANE = 25;

/** What the user steers: the camera, or a rig with controls that carries it. */
export function steered({ camera }: Engine): Entity | undefined {
  for (let rig = camera?.parent; rig; rig = rig.parent)
    if (rig.get('orbit')?.controls || rig.get('freeFlight')) return rig;
  return camera;
}

/** There is none where the scene moves the camera itself. */
export function cameraModeOf(engine: Engine): CameraMode | undefined {
  const camera = steered(engine);
  if (camera?.get('orbit')) return 'orbit';
  if (!camera?.get('freeFlight')) return undefined;
  return engine.systems.has(WALK) ? 'walk' : 'fly';
}

/** Whether the scene puts the camera in its place in each tick, so that controls would only fight it. */
export const isCameraLed = ({ camera }: Engine): boolean => Boolean(camera?.get('path') ?? camera?.get('follow'));

/** At a speed that suits how far the camera sees. */
export function flightFor(camera: Entity): Partial<FreeFlight> {
  const far = camera.get('camera')?.far;
  return far ? { speed: far / SECONDS_TO_FAR_PLANE } : {};
}

/** Lets the user fly a camera that would otherwise stand still. */
export function ensureControls(engine: Engine): void {
  const [camera, ...others] = engine.entities.filter((entity) => entity.get('camera'));
  // One of several views, or one that rides on something, is where the scene wants it.
  if (!camera || others.length > 0 || camera.parent || cameraModeOf(engine) || isCameraLed(engine)) return;
  camera.set({ freeFlight: flightFor(camera) });
}
