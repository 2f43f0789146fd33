import type { Engine } from '../../engine/engine.ts';
import type { Entity } from '../../engine/entity.ts';
import { isSceneFile } from '../../formats/read-model.ts';
import type { Source } from '../../formats/source.ts';
import type { StagingOptions } from '../../staging/options.ts';
import { readSceneOrModel } from '../../staging/read-scene-or-model.ts';
import { addNeededFields } from '../files/add-needed-fields.ts';
import { type ReadOptions, readSource } from '../files/read-source.ts';
import { type Use, useVariants } from '../options/engine-options.ts';
import { warn } from '../terminal.ts';
import type { DeferredTextures } from './deferred-textures.ts';
import type { RenderOptions } from './options.ts';
import type { Output } from './plan.ts';
import { type Subject, setScene } from './set-scene.ts';
import { discardMeshes, isDrawnPlainly, trimMeshes } from './spare-meshes.ts';

export interface Opening extends Pick<ReadOptions, 'onSideFile'> {
  options: RenderOptions;
  outputs: readonly Output[];
  staging: StagingOptions;
  /** `later` are the uses of slots that only a scene can bring. */
  starting: Promise<{ engine: Engine; later: Use[] }>;
  textures: DeferredTextures;
}

/** Reading a file of this size, and then preparing its meshes, each leave garbage that is worth collecting. */
const LARGE_BYTES = 16 << 20;

const tidyUp = async (): Promise<void> => (await import('../collect-garbage.ts')).collectGarbage();

const sparingly = async <Value>(isLarge: boolean, work: () => Promise<Value>): Promise<Value> =>
  isLarge ? (await import('../collect-garbage.ts')).withSmallNursery(work) : work();

interface ReadSubject extends Subject {
  isLarge: boolean;
  /** Whether its meshes may be spared. */
  isLean: boolean;
}

async function readSubject(file: string, opening: Opening, mayDefer: boolean): Promise<ReadSubject> {
  const { options, outputs, staging, textures, onSideFile } = opening;
  let byteCount = 0;
  const { readSideFile, ...own } = await readSource(file, { root: options.root, onSideFile });
  const source: Source = {
    ...own,
    async readSideFile(path) {
      const bytes = await readSideFile(path);
      byteCount += bytes.length;
      return bytes;
    },
  };
  byteCount += source.bytes.length;
  const isModel = !isSceneFile(source);
  const scene = await sparingly(byteCount >= LARGE_BYTES, () =>
    textures.read(mayDefer && isModel, () => readSceneOrModel(source, staging)),
  );
  const isLarge = byteCount >= LARGE_BYTES;
  const isLean = isLarge && isModel && isDrawnPlainly(options, outputs);
  return { scene: isLean ? trimMeshes(scene) : scene, isModel, isLarge, isLean };
}

/** Reads a file, makes the engine ready to draw it, and gives its entities as `setScene` does. */
export async function openFile(file: string, opening: Opening, mayDefer = true): Promise<Entity[]> {
  const { options, starting, textures } = opening;
  // A model's wait until it is known that it will not be read again.
  let warnings: readonly string[] = [];
  try {
    const subject = await readSubject(file, opening, mayDefer);
    if (subject.isModel) warnings = subject.scene.warnings;
    else subject.scene.warnings.forEach(warn);
    if (subject.isLarge) await tidyUp();
    const { engine, later } = await starting;
    await addNeededFields(engine, subject.scene);
    const entities = await sparingly(subject.isLarge, async () => setScene(engine, subject, options));
    await useVariants(engine, later);
    if (subject.isLean) discardMeshes(engine, subject.scene);
    if (subject.isLarge) await tidyUp();
    textures.fill(engine);
    return entities;
  } catch (error) {
    if (!textures.hasFailed) throw error;
    warnings = [];
    // Only the reader knows what becomes of a material whose image is broken.
    return await openFile(file, opening, false);
  } finally {
    warnings.forEach(warn);
  }
}
