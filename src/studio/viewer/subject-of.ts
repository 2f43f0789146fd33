import { type Engine, FrustaError } from 'frusta';
import type { Subject } from 'frusta/experiments';
import { cameraModeOf } from './camera/camera-mode.ts';
import type { Opened } from './opened.ts';

/** What is on show, from its first moment. Unless it is a game, it is seen from where the user has flown to. */
export function subjectOf(live: Engine, opened?: Opened): Subject {
  if (!opened) throw new FrustaError('no scene is open');
  const { antialias } = live.settings;
  const viewpoint = !opened.entry?.keys && cameraModeOf(live) ? live.camera?.describe() : undefined;
  return async (engine) => {
    await opened.build(engine);
    engine.configure({ antialias });
    if (!viewpoint) return;
    const { transform, camera, orbit = null } = viewpoint;
    engine.camera?.set({ transform, camera, orbit });
  };
}
