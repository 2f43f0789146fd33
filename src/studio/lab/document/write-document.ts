import { createEngine, type Scene, writeScene } from 'frusta';
import { loadScene } from '../../load-scene.ts';
import type { LabDocument } from './document.ts';

/** The text of a scene file, with all meshes and images in it. A spare engine writes it, so edits can go on meanwhile. */
export async function writeDocument(document: LabDocument, onWarning: (message: string) => void): Promise<string> {
  const spare = await createEngine({ width: 1, height: 1, threads: 1, onWarning });
  try {
    await loadScene(spare, document as Scene);
    return await writeScene(spare);
  } finally {
    spare.dispose();
  }
}
