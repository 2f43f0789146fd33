import { box, type Scene, seededRandom, sphere, type Vec3 } from 'frusta';
import { compareImages } from 'frusta/experiments';
import { triangleCount } from 'frusta/geometry';
import { SCALE } from '../harness/effort.ts';
import { raceEngines, withEngines } from '../harness/engines.ts';
import { median, ratioOf } from '../harness/race.ts';
import type { Figure, Findings, Table } from '../report/results.ts';

const SEEN = 100;
const COUNTS = [1000 * SCALE, 10_000 * SCALE];
const BALL = { mesh: sphere({ radius: 0.4, segments: [32, 16] }), material: { diffuse: 'tomato', specular: 0.4 } };

/** The depths between which the unseen balls lie: behind the wall, or behind the camera. */
const PLACES = { hidden: [-80, -25], 'off-screen': [25, 80] };

/** Some balls turn before a wall that fills the picture, and others cannot be seen. */
function sceneOf(unseen: number, [from, to]: number[]): Scene {
  const random = seededRandom(1);
  const scatter = (z: number): Vec3 => [random(-0.8, 0.8) * z, random(-0.45, 0.45) * z, z];
  const entities = [
    { spin: [0, 0, 10] },
    { camera: { fov: 55, near: 0.5, far: 100 } },
    { light: {}, transform: { rotation: [-30, 20, 0] } },
    { mesh: box({ size: [60, 40, 1] }), transform: { position: [0, 0, -20] } },
    ...Array.from({ length: SEEN }, () => ({ ...BALL, parent: 0, transform: { position: scatter(random(-18, -8)) } })),
    ...Array.from({ length: unseen }, () => ({ ...BALL, transform: { position: scatter(random(from, to)) } })),
  ];
  return { name: 'wall', settings: {}, entities, warnings: [] };
}

export default async function measure(): Promise<Findings> {
  const figures: Figure[] = [];
  const rows: Table['rows'] = [];
  for (const [place, depths] of Object.entries(PLACES)) {
    const entries = [0, ...COUNTS].map((count) => ({ scene: sceneOf(count, depths) }));
    const costs = await withEngines(entries, async (engines) => {
      const costs = await raceEngines(engines, 3);
      const [bare, , fullest] = engines.map(({ world }) => world.picture);
      if (!compareImages(bare, fullest).same) throw new Error(`some of the ${place} geometry can be seen`);
      return costs;
    });
    const [, few, many] = costs;
    figures.push({ measure: `Ten times the ${place} geometry: time`, value: ratioOf(many, few) });
    rows.push([place, ...costs.map(median)]);
  }
  const amounts = COUNTS.map((count) => `${(count * triangleCount(BALL.mesh)).toLocaleString('en-US')} triangles, ms`);
  return {
    figures,
    tables: [{ title: 'Geometry that is not seen', columns: ['Place', 'None, ms', ...amounts], rows }],
  };
}
