import type { Engine } from './engine.ts';

/**
 * The engine's settings and entities, as of the latest tick, as the text of a scene file. Images are embedded. What a
 * file cannot hold, such as a shader, is left out with a warning.
 */
export async function writeScene(engine: Engine): Promise<string> {
  return (await import('./save/scene-text.ts')).sceneText(engine);
}
