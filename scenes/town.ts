// A hill town by a river, in the evening sun. Everything is generated from one seed; units are metres.
import { type Engine, seededRandom } from 'frusta';
import { buildTown } from './town/buildings.ts';
import { layGround } from './town/ground.ts';
import { TO_SUN } from './town/land.ts';
import { gatherClouds, launchBalloons, launchBoats, raiseWindmills } from './town/life.ts';
import { plantTrees } from './town/trees.ts';
import { fillRiver } from './town/water.ts';

export default function town(engine: Engine): void {
  const random = seededRandom(7);
  engine.configure({
    sky: { zenith: '#3f8ce6', horizon: '#ffeeda', ground: '#c9c6d8', sun: '#fff4d6' },
    // The shade is lit by the blue of the sky, and so stands apart from the warm sun.
    environmentMap: 'sky',
    environment: 1.05,
    fog: { start: 220, end: 3000, color: '#bfd2f0' },
  });
  engine.spawn({
    name: 'sun',
    light: { diffuse: '#ffdca6', intensity: 1.75, shadow: { cascades: true } },
    transform: { position: TO_SUN, lookAt: [0, 0, 0] },
  });
  engine.spawn({
    name: 'camera',
    camera: { fov: 50, near: 0.8, far: 6000 },
    transform: { position: [112, 52, 205], lookAt: [52, 34, 0] },
    freeFlight: { speed: 45 },
  });

  layGround(engine);
  plantTrees(engine, random);
  fillRiver(engine);
  buildTown(engine, random);
  raiseWindmills(engine);
  launchBalloons(engine);
  launchBoats(engine);
  gatherClouds(engine, random);
}
