// A still lies between two frames. The first is drawn only to be taken apart. The second is drawn as usual, but for
// the colours of its views, so that bloom, tone mapping, stereo, overlays and effects need know nothing of stills.
import type { System, World } from '../../components/world.ts';
import { FrustaError } from '../base/error.ts';
import type { Settings } from '../description/settings.ts';
import type { Engine } from '../engine/engine.ts';
import { isShownByRays, isTraced } from './roles.ts';
import { Shot } from './shot.ts';
import type { Workshop } from './workshop.ts';

/** What the rasteriser draws is supersampled as finely as fits in this many samples. */
const MOST_SAMPLES = 1 << 24;

/** What a mirror shows, and what a camera draws into a texture, stay as the rasteriser draws them. */
function isStill({ view, settings, components }: World): boolean {
  const isMirrored = view.cuttingPlanes.length > settings.cuttingPlanes.length;
  return !isMirrored && !components.Camera.lens[view.camera]?.target;
}

/** Draws a frame with other settings, without the slots that are named, and with further systems after some slots. */
function drawAltered(
  engine: Engine,
  altered: Partial<Settings>,
  off: readonly string[],
  after: Record<string, System>,
): void {
  const { world, systems } = engine;
  const { settings } = world;
  const nameOf = (slot: string): string => `still, after ${slot}`;
  try {
    world.settings = { ...settings, ...altered };
    for (const slot of off) systems.enable(slot, false);
    for (const [slot, system] of Object.entries(after))
      systems.add(nameOf(slot), () => isStill(world) && system(world), { after: slot });
    engine.draw();
  } finally {
    // A system may have changed other settings meanwhile.
    const restored = Object.fromEntries(Object.keys(altered).map((name) => [name, Reflect.get(settings, name)]));
    const isAsItWas = Object.entries(world.settings).every(
      ([name, value]) => name in altered || value === Reflect.get(settings, name),
    );
    world.settings = isAsItWas ? settings : { ...world.settings, ...restored };
    for (const slot of off) systems.enable(slot);
    for (const slot of Object.keys(after)) if (systems.has(nameOf(slot))) systems.remove(nameOf(slot));
  }
}

function underlayScaleOf({ world, width, height }: Engine): number {
  const parts = [...world.raster.assets.parts.values()];
  if (parts.some(isTraced) && parts.every(isShownByRays)) return 1;
  return [4, 2].find((scale) => width * height * scale * scale <= MOST_SAMPLES) ?? 1;
}

/** Takes a shot of each view. The picture and the screen stay as they are. */
export function takeShots(engine: Engine, workshop: Workshop): Shot[] {
  const { systems } = engine;
  const finishing = systems.list().flatMap(({ name, phase, enabled }) => (phase === 'finish' && enabled ? name : []));
  const shots: Shot[] = [];
  drawAltered(engine, { supersample: underlayScaleOf(engine), antialias: false, detailError: 0 }, finishing, {
    cull: (world) => void shots.push(new Shot(world, workshop, systems.get('shade'))),
    shade: (world) => shots[shots.length - 1].takeUnderlay(world.view.pass),
  });
  return shots;
}

/** Draws the frame that shows the shots. */
export function showShots(engine: Engine, shots: readonly Shot[]): void {
  const { effects, supersample } = engine.settings;
  let count = 0;
  let fits = true;
  // Only effects can tell whether the frame is supersampled.
  drawAltered(engine, { supersample: effects.length > 0 ? supersample : 1, antialias: false, detailError: 0 }, [], {
    shade({ view: { pass } }) {
      const shot = shots[count++ % shots.length];
      fits &&= Boolean(shot?.fits(pass));
      if (fits) shot.paste(pass);
    },
  });
  if (!fits)
    throw new FrustaError('the size, the cameras or the range of the picture changed while it was being refined');
}
