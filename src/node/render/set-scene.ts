// From a file and the options to an engine that is ready to draw it.

import type { Scene } from '../../description/scene.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Entity } from '../../engine/entity.ts';
import { isSceneFile } from '../../formats/read-model.ts';
import { findCamera } from '../../staging/find-camera.ts';
import { readSceneOrModel } from '../../staging/read-scene-or-model.ts';
import { type ReadOptions, readSource } from '../files/read-source.ts';
import { DEFAULT_SIZE } from '../options/engine-options.ts';
import { warn } from '../terminal.ts';
import { givenOf, RENDER_DEFAULTS, type RenderOptions } from './options.ts';

export interface Subject {
  scene: Scene;
  isModel: boolean;
}

export async function readSubject(
  file: string,
  options: RenderOptions,
  onSideFile: ReadOptions['onSideFile'],
): Promise<Subject> {
  const {
    size = DEFAULT_SIZE,
    root,
    view,
    projection,
    up,
    camera,
    animation,
    turntable,
    background,
    shadows,
  } = options;
  const source = await readSource(file, { root, onSideFile });
  const aspect = size.width / size.height;
  const stage = { aspect, view, projection, up, camera, animation, turntable, background, shadows };
  return { scene: await readSceneOrModel(source, stage), isModel: !isSceneFile(source) };
}

/** Gives the scene's entities in the file's order, each followed by the nodes of its model. */
export function setScene(engine: Engine, { scene, isModel }: Subject, options: RenderOptions): Entity[] {
  scene.warnings.forEach(warn);
  const entities = engine.load(scene).flatMap((entity) => {
    const nodes = engine.world.components.Model[entity.id]?.nodes ?? [];
    return [entity, ...nodes.map((id) => engine.entity(id))];
  });
  const { antialias, camera } = options;
  // Supersampling smooths edges too, so it is not the default once smoothing has been switched off.
  const { supersample = isModel && antialias !== false ? RENDER_DEFAULTS.modelSupersample : undefined } = options;
  engine.configure({ antialias, supersample });
  if (isModel) return entities;

  const ignored = givenOf(options, ['view', 'projection', 'up', 'shadows', 'animation']);
  if (ignored.length > 0) warn(`${scene.name}: a scene file is drawn as it is written, without ${ignored.join(', ')}`);
  if (camera !== undefined) {
    const cameras = entities.filter((entity) => entity.get('camera'));
    engine.camera = findCamera(cameras, camera, 'scene');
  }
  if (!engine.camera && !engine.settings.picture)
    warn(`${scene.name}: there is no camera, so only the background is drawn`);
  return entities;
}
