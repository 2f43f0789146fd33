import type { World } from '../../components/world.ts';
import type { Image } from '../../src/base/image.ts';
import type { Build, Program } from '../../src/description/program.ts';
import type { TextureDescription } from '../../src/description/texture.ts';
import type { CompiledTexture } from '../../src/raster/assets/compiled-texture.ts';
import { writeSampler } from '../../src/raster/assets/sampler.ts';
import { Inputs, Sampler } from '../../src/raster/layout/index.ts';
import type { Of } from '../../src/raster/layout/record.ts';
import { identityOf } from '../../src/raster/shared-cache.ts';
import type { StageRecord } from '../../src/raster/stages.ts';
import { writeInputs } from './inputs.ts';

type RoutineName = keyof Build['routines'];

/** What a sampler shows that has been given nothing. */
const BLANK: TextureDescription = { image: { width: 1, height: 1, data: Uint8Array.of(0, 0, 0, 255) } };

interface Binding {
  key: string;
  record: Of<typeof Sampler>;
  texture: CompiledTexture;
}

/** One build of one program, in one engine's memory: its stages, its uniforms and their textures. */
export class Installation {
  readonly program: Program;
  readonly build: Build;
  readonly stages: Partial<Record<RoutineName, StageRecord>> = {};
  /** Of all its routines together. */
  readonly reads: ReadonlySet<string>;
  /** What else goes when it does. */
  readonly onFree: (() => void)[] = [];
  readonly #world: World;
  readonly #inputs: Of<typeof Inputs>;
  readonly #bindings = new Map<number, Binding>();
  /** The program's count of changes when a loop was found to be endless. With other uniforms it gets another try. */
  #haltedAt?: number;

  constructor(world: World, program: Program) {
    const { heap, stages } = world.raster;
    this.#world = world;
    this.program = program;
    this.build = program.build;
    this.reads = new Set(Object.values(this.build.routines).flatMap(({ reads }) => [...reads]));
    this.#inputs = Inputs.at(heap, heap.allocate(Inputs.size + 4 * this.build.uniformWords));
    this.#inputs.uniforms = this.#inputs.address + Inputs.size;
    try {
      for (const [name, routine] of Object.entries(this.build.routines))
        this.stages[name as RoutineName] = Object.assign(stages.create(routine), { inputs: this.#inputs.address });
      this.prepare();
    } catch (error) {
      this.free();
      throw error;
    }
  }

  /** The images that its samplers show. */
  get images(): Image[] {
    return [...this.#bindings.values()].map(({ texture }) => texture.image);
  }

  /** Takes up the moment and the uniforms. `passes` has the samplers of earlier effects, by name. */
  prepare(
    width = this.#world.frame.surface.width,
    height = this.#world.frame.surface.height,
    passes?: ReadonlyMap<string, number>,
  ): void {
    const { words, samplers } = this.build.encode(this.program.uniforms);
    for (const { name, word, texture } of samplers)
      words[word] = (texture ? undefined : passes?.get(name)) ?? this.#bind(word, texture ?? BLANK);
    this.#world.raster.heap.i32.set(words, this.#inputs.uniforms / 4);
    writeInputs(this.#world, this.#inputs, this.reads, width, height);
    if (this.#haltedAt === undefined || this.#haltedAt === this.program.changes) return;
    this.#haltedAt = undefined;
    for (const stage of Object.values(this.stages)) stage.fault = 0;
  }

  /** Returns the address of its sampler. */
  #bind(word: number, description: TextureDescription): number {
    const { heap, assets } = this.#world.raster;
    const key = JSON.stringify({ ...description, image: identityOf(description.image) });
    const old = this.#bindings.get(word);
    if (old?.key === key) return old.record.address;
    const record = old?.record ?? heap.create(Sampler);
    // A program says itself which coordinates it looks up.
    writeSampler(record, { ...description, uvSet: 0 }, (image, form) => {
      const texture = assets.texture(image, form);
      this.#bindings.set(word, { key, record, texture });
      return texture;
    });
    if (old) assets.release(old.texture);
    return record.address;
  }

  /** After it has run: the error for a loop that has newly turned out to be endless. */
  takeFault(): Error | undefined {
    if (this.#haltedAt !== undefined) return undefined;
    const [name, stage] = Object.entries(this.stages).find(([, { fault }]) => fault) ?? [];
    this.program.judge(this.build, !stage);
    if (!stage) return undefined;
    this.#haltedAt = this.program.changes;
    return this.build.routines[name as RoutineName]?.blame(stage.fault);
  }

  free(): void {
    const { heap, stages, assets } = this.#world.raster;
    for (const action of this.onFree) action();
    for (const stage of Object.values(this.stages)) stages.free(stage);
    for (const { record, texture } of this.#bindings.values()) {
      heap.free(record.address);
      assets.release(texture);
    }
    heap.free(this.#inputs.address);
  }
}
