import type { Engine } from '../../engine/engine.ts';
import type { Entity } from '../../engine/entity.ts';
import { isSceneFile } from '../../formats/read-model.ts';
import type { StagingOptions } from '../../staging/options.ts';
import { readSceneOrModel } from '../../staging/read-scene-or-model.ts';
import { addNeededFields } from '../files/add-needed-fields.ts';
import { type ReadOptions, readSource } from '../files/read-source.ts';
import { type Use, useVariants } from '../options/engine-options.ts';
import { warn } from '../terminal.ts';
import type { DeferredTextures } from './deferred-textures.ts';
import type { RenderOptions } from './options.ts';
import { type Subject, setScene } from './set-scene.ts';

export interface Opening extends Pick<ReadOptions, 'onSideFile'> {
  options: RenderOptions;
  staging: StagingOptions;
  /** `later` are the uses of slots that only a scene can bring. */
  starting: Promise<{ engine: Engine; later: Use[] }>;
  textures: DeferredTextures;
}

/** Reading a file of this size, and then preparing its meshes, each leave garbage that is worth collecting. */
const LARGE_BYTES = 16 << 20;

const tidyUp = async (): Promise<void> => (await import('../collect-garbage.ts')).collectGarbage();

async function readSubject(file: string, opening: Opening, mayDefer: boolean): Promise<Subject & { isLarge: boolean }> {
  const { options, staging, textures, onSideFile } = opening;
  const source = await readSource(file, { root: options.root, onSideFile });
  const isModel = !isSceneFile(source);
  const scene = await textures.read(mayDefer && isModel, () => readSceneOrModel(source, staging));
  return { scene, isModel, isLarge: source.bytes.length >= LARGE_BYTES };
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
    const entities = setScene(engine, subject, options);
    await useVariants(engine, later);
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
