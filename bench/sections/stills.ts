import { createEngine, type Engine, type MaterialDescription } from 'frusta';
import { plane, sphere, torus } from 'frusta/geometry';
import { refine } from 'frusta/stills';
import { QUICK } from '../harness/effort.ts';
import { THREADS } from '../harness/turns.ts';
import type { Findings, Table } from '../report/results.ts';

const SIZE = QUICK ? { width: 32, height: 24 } : { width: 512, height: 384 };

const FINISHES: MaterialDescription[] = [
  { diffuse: 'crimson', clearcoat: 1 },
  { diffuse: 'gold', metallic: 1, roughness: 0.25 },
  { diffuse: 1, roughness: 0, transmission: 1, thickness: 1 },
  { diffuse: 'teal', roughness: 1 },
];

/** Rings on the ground, `side` of them each way. */
function spawnRings(engine: Engine, side: number): void {
  const mesh = torus();
  engine.spawn({ camera: { fov: 40 }, transform: { position: [0, 3, 6], lookAt: [0, 0.5, 0] } });
  engine.spawn({ mesh: plane({ size: 400 }), material: { shading: 'pbr', roughness: 1 } });
  for (let index = 0; index < side * side; index++) {
    const [x, z] = [index % side, Math.floor(index / side)].map((place) => 1.6 * (place - (side - 1) / 2));
    const material: MaterialDescription = { shading: 'pbr', ...FINISHES[index % FINISHES.length] };
    engine.spawn({ mesh, material, transform: { position: [x, 0.7, z], rotation: [70, 37 * index, 0] } });
  }
}

const SCENES: Record<string, (engine: Engine) => void> = {
  'nine rings in the studio': (engine) => spawnRings(engine, 3),
  'the same in a room, by one glowing globe'(engine) {
    spawnRings(engine, 3);
    engine.spawn({ mesh: sphere({ radius: 9 }), material: { shading: 'pbr', cull: 'front' } });
    const globe: MaterialDescription = { shading: 'pbr', emission: 1, emissionStrength: 40 };
    engine.spawn({ mesh: sphere(), material: globe, transform: { position: [-2, 4, 2] } });
  },
  '10,000 rings': (engine) => spawnRings(engine, 100),
};

export default async function measure(): Promise<Findings> {
  const engine = await createEngine({ ...SIZE, threads: THREADS });
  const rows: Table['rows'] = [];
  for (const [name, spawn] of Object.entries(SCENES)) {
    engine.reset();
    spawn(engine);
    const moments = [performance.now()];
    await refine(engine, { onProgress: () => moments.push(performance.now()) });
    const steps = moments.slice(1).map((moment, index) => moment - moments[index]);
    rows.push([name, steps.reduce((sum, ms) => sum + ms) / 1000, Math.max(...steps)]);
  }
  engine.dispose();
  const title = `Stills, at ${SIZE.width}×${SIZE.height}`;
  return { figures: [], tables: [{ title, columns: ['Scene', 'Time, s', 'Longest step, ms'], rows }] };
}
