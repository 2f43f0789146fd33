import type { Engine } from 'frusta';
import type { Viewpoint } from './protocol.ts';

/** That of a camera which the user can move. */
function poseOf({ camera }: Engine): string {
  const orbit = camera?.get('orbit');
  if (orbit) return JSON.stringify({ orbit });
  if (!camera?.get('freeFlight')) return '{}';
  return JSON.stringify({ transform: { position: camera.position, quaternion: camera.quaternion } });
}

/**
 * Puts the camera where the user had it before an edit, unless the edit was to the camera. Gives a function that tells
 * where it is by then.
 */
export function resumeViewpoint(engine: Engine, before?: Viewpoint): () => Viewpoint {
  const start = poseOf(engine);
  if (before?.start === start) {
    engine.camera?.set(JSON.parse(before.now));
    engine.camera?.teleport();
  }
  return () => ({ start, now: poseOf(engine) });
}
