import { needsPhysics, type Scene } from '../../description/scene.ts';
import type { Engine } from '../../engine/engine.ts';

/** Readies an engine for a scene file: physics is loaded only if the scene asks for it. */
export async function addNeededFields(engine: Engine, scene: Scene): Promise<void> {
  if (!needsPhysics(scene)) return;
  const { addPhysics } = await import('../../physics/index.ts');
  await addPhysics(engine);
}
