import { type Engine, needsPhysics, type Scene } from 'frusta';

/** Also sets gravity to Earth's, which is what a scene file has. */
async function addPhysicsTo(engine: Engine): Promise<void> {
  const { addPhysics } = await import('frusta/physics');
  await addPhysics(engine);
}

/** Readies an engine for a scene file. Physics is a large download, so it comes only if the scene asks for it. */
export async function addNeededFields(engine: Engine, scene: Scene): Promise<void> {
  if (needsPhysics(scene) && !engine.systems.has('physics')) await addPhysicsTo(engine);
}

/** `engine.load`, for any scene file. */
export async function loadScene(engine: Engine, scene: Scene): Promise<void> {
  await addNeededFields(engine, scene);
  engine.load(scene);
  // A game's gravity outlasts a reset. It goes only now, since the game plays on if the scene is refused.
  if (needsPhysics(scene)) await addPhysicsTo(engine);
}
