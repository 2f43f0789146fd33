// From a file and the options to an engine that is ready to draw it.

import type { Scene } from '../../description/scene.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Entity } from '../../engine/entity.ts';
import { findCamera } from '../../staging/find-camera.ts';
import type { StagingOptions } from '../../staging/options.ts';
import { openEnvironment } from '../files/open-environment.ts';
import { DEFAULT_SIZE } from '../options/engine-options.ts';
import { warn } from '../terminal.ts';
import { givenOf, RENDER_DEFAULTS, type RenderOptions } from './options.ts';

export interface Subject {
  scene: Scene;
  isModel: boolean;
}

/** How each file of a call is staged. Its environment is read once for them all. */
export async function readStaging(options: RenderOptions): Promise<StagingOptions> {
  const { size = DEFAULT_SIZE, view, projection, up, camera, animation, turntable, shadows, floor, variant } = options;
  const { environment: file, background, rotate: rotation, blur } = options;
  const visible = background === 'environment';
  const image = file === undefined ? undefined : await openEnvironment(file);
  return {
    ...{ view, projection, up, camera, animation, turntable, shadows, floor, variant },
    aspect: size.width / size.height,
    background: visible ? undefined : background,
    environment: image && { image, visible, rotation, blur },
  };
}

/** Gives the scene's entities in the file's order, each followed by the nodes of its model. */
export function setScene(engine: Engine, { scene, isModel }: Subject, options: RenderOptions): Entity[] {
  const entities = engine.load(scene).flatMap((entity) => {
    const nodes = engine.world.components.Model[entity.id]?.nodes ?? [];
    return [entity, ...nodes.map((id) => engine.entity(id))];
  });
  const { antialias, camera } = options;
  // Supersampling smooths edges too, so it is not the default once smoothing has been switched off.
  const { supersample = isModel && antialias !== false ? RENDER_DEFAULTS.modelSupersample : undefined } = options;
  engine.configure({ antialias, supersample });
  if (isModel) return entities;

  const ignored = givenOf(options, ['view', 'projection', 'up', 'shadows', 'floor', 'variant', 'animation']);
  if (ignored.length > 0) warn(`${scene.name}: a scene file is drawn as it is written, without ${ignored.join(', ')}`);
  if (camera !== undefined) {
    const cameras = entities.filter((entity) => entity.get('camera'));
    engine.camera = findCamera(cameras, camera, 'scene');
  }
  if (!engine.camera && !engine.settings.picture)
    warn(`${scene.name}: there is no camera, so only the background is drawn`);
  return entities;
}
