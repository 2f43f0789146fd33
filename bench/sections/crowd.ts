import { plane, type Scene } from 'frusta';
import { loadKit } from '../../scenes/games/platformer/kit.ts';
import { SCALE } from '../harness/effort.ts';
import { raceEngines, withEngines } from '../harness/engines.ts';
import { median, ratioOf } from '../harness/race.ts';
import type { Findings } from '../report/results.ts';

const FOXES = 400;
const SPACING = 1.2;

/** Skinned figures that run on the spot, each at its own point of the stride, and cast shadows. */
async function crowdOf(count: number): Promise<Scene> {
  const { fox } = await loadKit();
  const side = Math.ceil(Math.sqrt(count));
  const width = SPACING * side;
  const foxes = Array.from({ length: count }, (_, index) => {
    const [x, z] = [index % side, Math.floor(index / side)].map((place) => SPACING * place - width / 2);
    return { model: fox, animation: { clip: 'Run', time: 0.137 * index }, transform: { position: [x, 0, z] } };
  });
  return {
    name: 'crowd',
    settings: {},
    warnings: [],
    entities: [
      {
        camera: { fov: 40, far: 10 * width },
        transform: { position: [0.6 * width, 0.7 * width, width], lookAt: [0, 0, 0] },
      },
      { light: { shadow: true }, transform: { rotation: [-50, 40, 0] } },
      { mesh: plane({ size: 6 * width }), material: { shading: 'pbr', diffuse: 0.6, roughness: 1 } },
      ...foxes,
    ],
  };
}

export default async function measure(): Promise<Findings> {
  const count = Math.ceil(SCALE * FOXES);
  const scene = await crowdOf(count);
  const entries = [1, 2, 2].map((threads) => ({ scene, threads }));
  const [one, two, plain] = await withEngines(entries, (engines) => {
    engines[2].systems.use('deform', 'plain');
    return raceEngines(engines, 4);
  });
  return {
    figures: [
      { measure: 'A crowd: two threads against one', value: ratioOf(one, two) },
      {
        measure: 'A crowd: a frame with skinning in kernels against one with `deform=plain`',
        value: ratioOf(plain, two),
      },
    ],
    tables: [
      {
        title: 'A crowd',
        columns: ['Figures', 'One thread, ms', 'Two, ms', 'Two with plain skinning, ms'],
        rows: [[count, median(one), median(two), median(plain)]],
      },
    ],
  };
}
