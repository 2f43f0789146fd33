import type { Brep, Engine, Vec3 } from 'frusta';
import { boundsOf, box, extrude } from 'frusta/geometry';
import { cameraPresets } from 'frusta/math';
import { explain } from './notes.ts';
import { BLUE, CORAL, cell, GOLD, IVORY, NIGHT, paint, setStage, TEAL } from './stage.ts';

const FRAMING = { target: [0, 1.2, 0], size: 5, distance: 7 } as const;
const general = cameraPresets.front(FRAMING);

const VIEWS = {
  front: cameraPresets.front(FRAMING),
  side: cameraPresets.side(FRAMING),
  top: cameraPresets.top(FRAMING),
  'general form': {
    ...general,
    camera: { projection: 'general', zp: -7, q: 6, direction: [-0.55, 0.4, 1], height: 5.8, near: 3 },
  },
  isometric: cameraPresets.isometric(FRAMING),
  dimetric: cameraPresets.dimetric(FRAMING),
  trimetric: cameraPresets.trimetric(FRAMING),
  cavalier: cameraPresets.cavalier({ ...FRAMING, size: 5.6 }),
  'one-point': cameraPresets.onePoint({ ...FRAMING, target: [1.7, 1.3, 0], size: 7.4, distance: 6 }),
  'two-point': cameraPresets.twoPoint({ ...FRAMING, distance: 5 }),
  'three-point': cameraPresets.threePoint({ ...FRAMING, distance: 5 }),
  cabinet: cameraPresets.cabinet(FRAMING),
} as const;

function buildHouse(engine: Engine): void {
  const parent = engine.spawn({ name: 'house' });
  const add = (mesh: Brep, color: string, position: Vec3): void => {
    const material = paint(color, {
      shading: 'flat',
      specular: 0,
      style: 'fill-edges',
      edgeColor: NIGHT,
      emission: 0.08,
    });
    engine.spawn({ parent, mesh, material, transform: { position } });
  };
  const centred = (outline: [number, number][], depth: number, color: string): void => {
    const mesh = extrude([outline], depth);
    add(mesh, color, [0, 0, -boundsOf(mesh).min[2] - depth / 2]);
  };
  centred(
    [
      [-1, 0],
      [1, 0],
      [1, 1.4],
      [0, 2.3],
      [-1, 1.4],
    ],
    2.4,
    IVORY,
  );
  centred(
    [
      [0, 2.3],
      [1.2, 1.22],
      [1.2, 1.42],
      [0, 2.5],
      [-1.2, 1.42],
      [-1.2, 1.22],
    ],
    2.7,
    CORAL,
  );
  add(box({ size: [0.3, 0.9, 0.3] }), GOLD, [0.55, 2.25, -0.5]);
  add(box({ size: [0.5, 0.95, 0.08] }), TEAL, [-0.4, 0.475, 1.2]);
  add(box({ size: [0.5, 0.45, 0.08] }), BLUE, [0.45, 0.72, 1.2]);
  for (const z of [-0.55, 0.55]) add(box({ size: [2.08, 0.45, 0.55] }), BLUE, [0, 0.72, z]);
}

export default function projections(engine: Engine): void {
  setStage(engine);
  engine.configure({ ambient: 0.45 });
  buildHouse(engine);
  const cameras = Object.entries(VIEWS).map(([name, { camera, transform }], index) =>
    engine.spawn({ name, transform, camera: { ...camera, viewport: cell(index, 4, 3) } }),
  );
  explain(engine, {
    title: 'Twelve projections of one house',
    text: 'Front, side, top and the three axonometric views have parallel projectors at right angles to the picture. Those of cavalier and cabinet are parallel but slanted. In the rest they meet at an eye.',
    views: { cameras, aspect: 1, columns: [3, 4, 6] },
  });
}
