import { perWorld, type World } from '../../components/world.ts';
import type { Program } from '../../src/description/program.ts';
import { identityOf, SharedCache } from '../../src/raster/shared-cache.ts';
import { dragOf } from './inputs.ts';
import { Installation } from './installation.ts';

/** A system may rest for some frames between two ticks, and should not be installed anew each time. */
const MOST_IDLE_FRAMES = 64;

/** The programs that a world is using. Materials hold theirs; the others stay for as long as they are run. */
export class Installations {
  readonly #world: World;
  readonly #all = new Set<Installation>();
  readonly #cache = new SharedCache<Installation>((installation) => {
    this.#all.delete(installation);
    this.#ran.delete(installation);
    installation.free();
  });
  readonly #idleFrames = new Map<Installation, number>();
  readonly #ran = new Set<Installation>();

  constructor(world: World) {
    this.#world = world;
  }

  get ofMaterials(): Installation[] {
    return [...this.#all].filter(({ program }) => program.place === 'material');
  }

  acquire(program: Program): Installation {
    const installation = this.#cache.acquire(
      `${identityOf(program)} ${identityOf(program.build)}`,
      () => new Installation(this.#world, program),
    );
    this.#all.add(installation);
    return installation;
  }

  release(installation: Installation): void {
    this.#cache.release(installation);
  }

  /** For a picture or a system that is about to run. */
  use(program: Program): Installation {
    const installation = this.acquire(program);
    if (this.#idleFrames.has(installation)) this.release(installation);
    this.#idleFrames.set(installation, 0);
    this.willRun(installation);
    return installation;
  }

  willRun(installation: Installation): void {
    this.#ran.add(installation);
  }

  /** Throws if a loop has turned out to be endless since this was last called. */
  throwFault(): void {
    const faults = [...this.#ran].map((installation) => installation.takeFault());
    this.#ran.clear();
    for (const fault of faults) if (fault) throw fault;
  }

  /** Lets go of those that have been edited or have long been idle. */
  endFrame(mostIdle = MOST_IDLE_FRAMES): void {
    for (const [installation, frames] of this.#idleFrames) {
      this.#idleFrames.set(installation, frames + 1);
      if (frames < mostIdle && installation.build === installation.program.build) continue;
      this.#idleFrames.delete(installation);
      this.release(installation);
    }
  }

  reset(): void {
    this.endFrame(0);
    Object.assign(dragOf(this.#world), { at: [0, 0], from: [0, 0] });
  }
}

export const installationsOf = perWorld((world) => new Installations(world));
