// Dragging and flying make an edit for each frame, and a large scene takes too long to load that often.
import type { Entity } from 'frusta';
import type { Entry, LabDocument } from './document.ts';

const POSE_FIELDS = ['transform', 'orbit', 'steps', 'camera'];

const changedKeys = (old: object, next: object): string[] =>
  Object.keys({ ...old, ...next }).filter((key) => Reflect.get(old, key) !== Reflect.get(next, key));

/** Brings the entities from one document to the next, if all that differs is one entry's place or lens. Returns whether it did. */
export function repose(entities: readonly Entity[], old: LabDocument, next: LabDocument): boolean {
  if (changedKeys(old, next).join() !== 'entities' || old.entities.length !== next.entities.length) return false;
  const [place, ...others] = [...next.entities.keys()].filter((one) => old.entities[one] !== next.entities[one]);
  if (place === undefined || others.length > 0) return false;
  const [before, after]: Entry[] = [old.entities[place], next.entities[place]];
  const { transform = {}, orbit = null, steps = null, camera, path } = after;
  if (path || !camera !== !before.camera || changedKeys(before, after).some((key) => !POSE_FIELDS.includes(key)))
    return false;

  // `set` leaves the parts of a transform that it is not given.
  const { position = [0, 0, 0], scale = 1, ...turn } = transform;
  const isTurned = turn.rotation ?? turn.quaternion ?? turn.lookAt;
  try {
    entities[place].set({
      transform: { position, scale, ...(isTurned ? turn : { rotation: [0, 0, 0] }) },
      ...{ orbit, steps, camera },
    });
    return true;
  } catch {
    // A whole load will say what is wrong, and where.
    return false;
  }
}
