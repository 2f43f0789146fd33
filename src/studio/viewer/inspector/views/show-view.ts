import type { Engine, Settings } from 'frusta';
import type { Stage } from 'frusta/browser';
import { paced } from '../../../ui/frames.ts';
import { Masquerade } from './masquerade.ts';
import type { Legend, SceneView } from './scene-view.ts';

const VARIANT = 'inspector';

/** Under these a pixel is shown as its material made it, and black stands out from the background. */
const BARE: Partial<Settings> = {
  background: '#2c3646',
  sky: null,
  picture: null,
  effects: [],
  highRange: false,
  toneMapping: 'neutral',
  bloom: false,
  ambientOcclusion: false,
};

export interface ShownView {
  /** To be called in each frame. */
  update(): void;
  /** Leaves the scene as it was. */
  end(): void;
}

export function showView(
  engine: Engine,
  stage: Stage,
  { disguise, settings, paint }: SceneView,
  onLegend: (legend?: Legend) => void,
): ShownView {
  const { systems } = engine;
  const { environmentMap: map } = engine.settings;
  // Taken away, it would have to be filtered again.
  const hiddenMap = map && map !== 'sky' && { environmentMap: { ...map, visible: false } };
  const changed = { ...(disguise && { ...BARE, ...hiddenMap }), ...settings };
  const own = engine.settings;
  const masquerade = disguise && new Masquerade(engine, disguise);
  const [toBuffer, ownBlit] = [systems.get('blit', 'buffer'), systems.list().find(({ name }) => name === 'blit')];
  engine.configure(changed);
  const applied = engine.settings;
  systems.register('blit', VARIANT, (world) => {
    toBuffer(world);
    onLegend(paint?.(world));
    stage.show(world.picture);
  });
  systems.use('blit', VARIANT);
  return {
    update: paced(() => masquerade?.update()),
    end() {
      masquerade?.end();
      // What the user or the scene has set meanwhile stays.
      const names = (Object.keys(changed) as (keyof Settings)[]).filter(
        (name) => engine.settings[name] === applied[name],
      );
      engine.configure(Object.fromEntries(names.map((name) => [name, own[name]])));
      if (ownBlit) systems.use('blit', ownBlit.variant);
    },
  };
}
