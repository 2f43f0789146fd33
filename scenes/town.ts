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
    // The shade is lit by the blue of the sky, and so stands apart from the warm sun.
    ambient: [0.56, 0.58, 0.7],
    sky: { zenith: '#3d86dc', horizon: '#ffeedd', ground: '#c3d3ec', sun: '#fff4d6' },
    fog: { start: 120, end: 2600, color: '#c3d3ec' },
  });
  engine.spawn({
    name: 'sun',
    light: { diffuse: [0.78, 0.64, 0.38], shadow: { cascades: true } },
    transform: { position: TO_SUN, lookAt: [0, 0, 0] },
  });
  engine.spawn({
    name: 'camera',
    camera: { fov: 50, near: 1, far: 6000 },
    transform: { position: [112, 52, 205], lookAt: [52, 34, 0] },
    freeFlight: { speed: 45 },
  });

  layGround(engine, plantTrees(engine, random));
  fillRiver(engine);
  buildTown(engine, random);
  raiseWindmills(engine);
  launchBalloons(engine);
  launchBoats(engine);
  gatherClouds(engine, random);
}
