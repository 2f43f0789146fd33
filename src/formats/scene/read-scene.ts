import { checkLimit } from '../../base/limits.ts';
import { inFile } from '../../description/check.ts';
import type { SceneSystem } from '../../description/program.ts';
import type { Scene, SceneEntity } from '../../description/scene.ts';
import type { Source } from '../source.ts';
import { EntityReader } from './entity-reader.ts';
import { readProgramAsScene } from './program-as-scene.ts';
import { isProgramFile } from './program-file.ts';
import { readSettings } from './read-settings.ts';
import { References } from './references.ts';
import { encodingWarnings, parseSceneFile } from './scene-file.ts';

/** Reads a scene file, with the textures, models and programs that it names. A file of GLSL makes a scene by itself. */
export async function readScene(source: Source): Promise<Scene> {
  checkLimit(source.name, source.bytes.length, 'bytes');
  if (isProgramFile(source.name)) return readProgramAsScene(source);
  try {
    const file = parseSceneFile(source);
    checkLimit('entities', file.entities.length, 'nodes');
    const references = new References(source, file);
    const reader = new EntityReader(references);
    const entities: SceneEntity[] = [];
    for (const [place, entry] of file.entities.entries()) {
      entities.push(await reader.entity(entry, ['entities', place]));
      if (place % 256 === 0) source.onProgress?.(place / file.entities.length);
    }
    const { programs } = reader.looks;
    const settings = await readSettings(references, programs);
    const systems = file.systems && (await programs.readIn<SceneSystem>(file.systems, 'system', ['systems']));
    source.onProgress?.(1);
    const warnings = [...encodingWarnings(source), ...references.warnings];
    return { name: source.name, settings, entities, ...(systems && { systems }), warnings };
  } catch (error) {
    throw inFile(source.name, error);
  }
}
