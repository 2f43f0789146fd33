import { cone, cylinder, type Engine, plane, seededRandom, sphere, torus, type Vec3 } from 'frusta';
import { arcLengthOf, splineCurve } from 'frusta/geometry';
import { quat, vec3 } from 'frusta/math';
import { explain } from './notes.ts';
import { CORAL, GOLD, IVORY, paint, setStage } from './stage.ts';
import { tube } from './tube.ts';

const POINTS: Vec3[] = [
  [0, 5, 18],
  [14, 3, 14],
  [20, 7, 0],
  [12, 11, -13],
  [0, 8, -6],
  [-10, 3, -16],
  [-21, 5, -6],
  [-15, 9, 11],
];
const HOOPS = 28;
const SPEED = 7;

export default function splineRide(engine: Engine): void {
  setStage(engine);
  engine.configure({ ambient: 0.45, sky: { zenith: '#35589c', horizon: '#f6cfa8' }, fog: { start: 12, end: 75 } });
  const path = { curve: { type: 'spline', points: POINTS, closed: true }, speed: SPEED, facing: 'forward' } as const;
  const car = engine.spawn({ name: 'car', path });
  engine.spawn({
    name: 'camera',
    parent: car,
    camera: { fov: 65, far: 150 },
    transform: { position: [0, 0.8, 0], rotation: [-3, 0, 0] },
  });
  const pacer = engine.spawn({
    name: 'pacer',
    path: { ...path, distance: 7 },
    mesh: sphere({ radius: 0.35 }),
    material: paint(GOLD),
  });

  const curve = splineCurve(POINTS, { closed: true });
  engine.spawn({ name: 'rail', mesh: tube(curve, 0.09, [240, 6]), material: paint(IVORY) });

  // Equal distances along the curve are not equal steps of its parameter.
  const { length, parameterAt } = arcLengthOf(curve);
  const [hoop, post] = [
    torus({ radius: 1.5, tubeRadius: 0.08, segments: [36, 6] }),
    cylinder({ radius: 0.08, segments: 6 }),
  ];
  for (let index = 0; index < HOOPS; index++) {
    const t = parameterAt(((index + 0.8) * length) / HOOPS);
    const [x, y, z] = vec3.add(curve.pointAt(t), [0, 0.6, 0]);
    const quaternion = quat.multiply(quat.lookAlong(curve.velocityAt(t)), quat.fromEuler([90, 0, 0]));
    engine.spawn({ mesh: hoop, material: paint(CORAL), transform: { position: [x, y, z], quaternion } });
    engine.spawn({
      mesh: post,
      material: paint(IVORY),
      transform: { position: [x, (y - 1.5) / 2, z], scale: [1, y - 1.5, 1] },
    });
  }

  engine.spawn({ name: 'ground', mesh: plane({ size: 400 }), material: paint('#5d9460', { specular: 0 }) });
  const [tree, random] = [cone({ radius: 0.35, segments: 7 }), seededRandom(4)];
  for (let index = 0; index < 160; index++) {
    const scale = random(1.4, 2.6);
    const position: Vec3 = [random(-45, 45), scale / 2, random(-45, 45)];
    engine.spawn({
      mesh: tree,
      material: paint('#2c6b4f', { shading: 'flat', specular: 0 }),
      transform: { position, scale },
    });
  }
  explain(engine, {
    title: 'Riding a spline',
    text: 'The rail is a closed cubic spline through eight points. The camera and the ball move along it by arc length, so their speed is steady, and the hoops stand at equal distances.',
    labels: [
      { text: 'on the same path, 7 units ahead', on: pacer, lean: [0, 70] },
      ...POINTS.map((at, index) => ({ text: `point ${index + 1}`, at })),
    ],
  });
}
