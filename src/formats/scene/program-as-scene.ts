import { FrustaError } from '../../base/error.ts';
import type { Scene } from '../../description/scene.ts';
import type { Source } from '../source.ts';
import { readProgram } from './program-file.ts';

/** A picture fills the frame. A material is shown on a ball. */
export async function readProgramAsScene(source: Source): Promise<Scene> {
  const program = await readProgram(source);
  const scene = { name: source.name, warnings: [] };
  if (program.place === 'picture') return { ...scene, settings: { picture: program }, entities: [] };
  if (program.place === 'system') throw new FrustaError(`${source.name} is a system, which needs a scene to run in`);
  return {
    ...scene,
    settings: { background: 0.15, antialias: true },
    entities: [
      { mesh: { shape: 'sphere', radius: 1, segments: 128 }, material: { shading: 'pbr', program } },
      { light: {}, transform: { rotation: [-40, 40, 0] } },
      { camera: { fov: 35 }, orbit: { radius: 4.5, elevation: 15 } },
    ],
  };
}
