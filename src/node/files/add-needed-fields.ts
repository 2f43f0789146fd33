import { PHYSICS_FIELDS, type Scene } from '../../description/scene.ts';
import type { Engine } from '../../engine/engine.ts';

/** Readies an engine for a scene file: physics is loaded only if the scene asks for it. */
export async function addNeededFields(engine: Engine, { entities }: Scene): Promise<void> {
  if (!entities.some((entity) => PHYSICS_FIELDS.some((field) => field in Object(entity)))) return;
  const { addPhysics } = await import('../../physics/index.ts');
  await addPhysics(engine);
}
