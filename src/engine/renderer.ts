import type { World } from '../../components/world.ts';
import { freeEffectTargets } from '../../systems/programs/effects.ts';
import { installationsOf } from '../../systems/programs/installations.ts';
import { freeEnvironment } from '../../systems/view/environment.ts';
import { drawViews } from '../../systems/views.ts';
import { FrustaError } from '../base/error.ts';
import { OutOfMemoryError } from '../raster/heap.ts';
import { forgetViews } from './create-world.ts';
import { looksOf } from './looks/looks.ts';
import { restyleEdited } from './looks/restyle.ts';
import type { Schedule } from './schedule.ts';

/** Runs the phases that make a frame, and leaves the world fit to draw again if one of them fails. */
export class Renderer {
  /** The milliseconds that each slot took in the latest frame, and in the ticks before it. */
  times: Record<string, number> = {};
  readonly #systems: Schedule;
  #drawing = false;
  /** That of the last frame that was finished. */
  #drawnSize?: { width: number; height: number };

  /** One that a system asked for while the frame's buffers were in use. */
  #nextSize?: { width: number; height: number };

  constructor(systems: Schedule) {
    this.#systems = systems;
  }

  resize({ frame }: World, width: number, height: number): void {
    if (this.#drawing) this.#nextSize = { width, height };
    else Object.assign(frame, { width, height });
  }

  draw(world: World): void {
    if (this.#drawing) throw new FrustaError('a frame cannot be drawn from inside another');
    this.#drawing = true;
    looksOf(world).dropSpares();
    try {
      restyleEdited(world);
      // A system may remove an entity that the frame's buffers already point at.
      looksOf(world).holding(() => this.#drawFrame(world));
    } catch (error) {
      forgetViews(world);
      if ([error, (error as Error).cause].some((one) => one instanceof OutOfMemoryError)) this.#retreat(world);
      throw error;
    } finally {
      this.#drawing = false;
      Object.assign(world.frame, this.#nextSize);
      this.#nextSize = undefined;
    }
    try {
      installationsOf(world).throwFault();
    } finally {
      installationsOf(world).endFrame();
    }
  }

  #drawFrame(world: World): void {
    const systems = this.#systems;
    const { frame } = world;
    const size = { width: frame.width, height: frame.height };
    const { pool } = world.raster;
    world.raster.assets.detail?.begin();
    // A tile that a lost worker has left half blended cannot be finished, so the frame starts again.
    let repeats: number;
    do {
      repeats = pool.repeats;
      frame.begin(world.settings.supersample);
      world.shadowMaps.clear();
      world.backdrop = undefined;
      systems.run('frame', world);
      drawViews(world, () => systems.run('view', world));
    } while (pool.repeats !== repeats);
    systems.run('finish', world);
    frame.end();
    this.times = systems.takeTimes();
    this.#drawnSize = size;
  }

  /** Goes back to the last size that there was memory for. */
  #retreat({ frame }: World): void {
    const { width, height } = this.#drawnSize ?? frame;
    if (width * height >= frame.width * frame.height) return;
    frame.clear();
    Object.assign(frame, { width, height });
  }

  /** Frees the buffers of an emptied world, unless a frame in progress still needs them. */
  release(world: World): void {
    if (this.#drawing) return;
    forgetViews(world);
    installationsOf(world).reset();
    freeEffectTargets(world);
    freeEnvironment(world);
    world.frame.clear();
    if (world.raster.entities.count === 1) world.raster.columns.shrink();
  }
}
