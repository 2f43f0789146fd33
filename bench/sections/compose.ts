import type { Engine, Scene, Vec3 } from 'frusta';
import { Object3D } from 'three';
import { SCALE } from '../harness/effort.ts';
import { withEngines } from '../harness/engines.ts';
import { type Contestant, median, race, ratioOf } from '../harness/race.ts';
import { timed, turnOf } from '../harness/turns.ts';
import type { Findings, Table } from '../report/results.ts';

const COUNT = 100_000 * SCALE;
const SPIN: Vec3 = [0, 45, 0];

type ParentOf = (index: number) => number | undefined;

const SHAPES: Record<string, ParentOf> = {
  'No parents': () => undefined,
  'A tree, ten children to a parent': (index) => (index < 10 ? undefined : Math.floor(index / 10) - 1),
};

const positionOf = (index: number): Vec3 => [index % 7, index % 11, index % 13];

function sceneOf(parentOf: ParentOf, spin?: Vec3): Scene {
  const entities = Array.from({ length: COUNT }, (_, index) => ({
    parent: parentOf(index),
    transform: { position: positionOf(index) },
    spin,
  }));
  return { name: 'crowd', settings: {}, entities: [...entities, { camera: {} }], warnings: [] };
}

/** The moment falls between two ticks, as it does on a screen, so `compose` has to interpolate as well. */
function composeTurn(engine: Engine): Contestant {
  engine.advance(engine.time.delta / 2);
  return turnOf((ticks) => {
    engine.advance(ticks * engine.time.delta);
    engine.draw();
    return engine.stats.systems.compose;
  });
}

function threeTurn(parentOf: ParentOf): Contestant {
  const root = new Object3D();
  const objects = Array.from({ length: COUNT }, () => new Object3D());
  for (const [index, object] of objects.entries()) {
    object.position.set(...positionOf(index));
    (objects[parentOf(index) ?? -1] ?? root).add(object);
  }
  return turnOf((ticks) => {
    for (const object of objects) object.rotation.y += 0.01 * ticks;
    return timed(() => root.updateMatrixWorld());
  });
}

export default async function measure(): Promise<Findings> {
  const rows: Table['rows'] = [];
  const gains: number[] = [];
  const stillShares: number[] = [];
  for (const [shape, parentOf] of Object.entries(SHAPES)) {
    const scene = sceneOf(parentOf, SPIN);
    const entries = [{ scene }, { scene, threads: 1 }, { scene: sceneOf(parentOf) }];
    const costs = await withEngines(entries, (engines) => race([...engines.map(composeTurn), threeTurn(parentOf)], 3));
    const [moving, , still, three] = costs;
    gains.push(ratioOf(three, moving));
    stillShares.push(100 * ratioOf(still, moving));
    rows.push([shape, ...costs.map(median)]);
  }
  const columns = ['Hierarchy', 'Moving, ms', 'Moving, one thread, ms', 'Still, ms', 'three.js, ms'];
  return {
    figures: [
      { measure: '`compose` against `updateMatrixWorld`', value: Math.min(...gains) },
      {
        measure: '`compose` on still entities, of moving ones',
        value: Math.max(...stillShares),
        unit: '%',
      },
    ],
    tables: [{ title: `\`compose\` on ${COUNT.toLocaleString('en-US')} entities`, columns, rows }],
  };
}
