import type { Color, Engine, ShapeDescription, TransformDescription, Vec3 } from 'frusta';
import { explain } from './notes.ts';
import { CORAL, dim, GOLD, IVORY, ink, orbitCamera, paint, setStage, TEAL } from './stage.ts';

const HEIGHTS = [
  [0, 1.2, 0.9, -0.3],
  [0.3, 2.4, 1.2, 0.2],
  [0.6, 0.2, 1.8, 1.4],
  [1.5, 0.4, 1.3, 2.2],
];

/** The sides and corners of a square. With the corners weighted by √½, they give an exact circle. */
const SQUARE = [
  [1, 0],
  [1, -1],
  [0, -1],
  [-1, -1],
  [-1, 0],
  [-1, 1],
  [0, 1],
  [1, 1],
  [1, 0],
];
const CIRCLE_KNOTS = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];
/** Radius and height. */
const PROFILE = [
  [0.5, -0.5],
  [1.5, 0.5],
  [0.8, 1.4],
  [0.15, 2],
  [0.7, 2.6],
];

function show(
  engine: Engine,
  name: string,
  mesh: ShapeDescription & { points: Vec3[][] },
  color: Color,
  transform: TransformDescription,
): void {
  const material = paint(color, { cull: 'none', edgeColor: dim(color, 0.45), smoothLines: true });
  const parent = engine.spawn({ name, mesh, material, transform });
  engine.spawn({
    name: `${name} net`,
    parent,
    mesh: { shape: 'net', points: mesh.points },
    material: ink(IVORY, { opacity: 0.5, smoothLines: true }),
  });
  const bead: ShapeDescription = { shape: 'sphere', radius: 0.055, segments: 8 };
  for (const position of mesh.points.flat())
    engine.spawn({ parent, mesh: bead, material: ink(GOLD), transform: { position } });
}

export default function patches(engine: Engine): void {
  setStage(engine);
  orbitCamera(engine, { radius: 9.5, azimuth: 12, elevation: 24, target: [-0.1, 0.8, 0] });

  const sheet = HEIGHTS.map((row, v) => row.map((height, u): Vec3 => [u - 1.5, height, 1.5 - v]));
  show(engine, 'Bézier patch', { shape: 'bezier', points: sheet, segments: 24, style: 'both', lineStep: 4 }, TEAL, {
    position: [-2, -0.2, 0],
  });

  const points = PROFILE.map(([radius, y]) => SQUARE.map(([x, z]): Vec3 => [radius * x, y, radius * z]));
  const weights = PROFILE.map(() => SQUARE.map(([x, z]) => (x * z === 0 ? 1 : Math.SQRT1_2)));
  show(
    engine,
    'NURBS vase',
    {
      shape: 'nurbs',
      points,
      weights,
      degree: [2, 3],
      uKnots: CIRCLE_KNOTS,
      segments: [48, 24],
      style: 'both',
      lineStep: 4,
    },
    CORAL,
    { position: [2, 0, 0], rotation: [0, 20, 0] },
  );
  const [patch, vase] = [engine.find('Bézier patch'), engine.find('NURBS vase')];
  explain(engine, {
    title: 'Bézier and NURBS surfaces',
    text: 'Each point of a surface is a weighted mean of its control points, so it follows its net without passing through most of them. The vase’s weights turn each square of its net into an exact circle.',
    labels: [
      { text: 'bicubic Bézier patch', on: patch, at: [0, 0.79, 1.5], lean: [0, 110] },
      { text: 'control point', on: patch, at: sheet[1][1], lean: [-60, -50] },
      { text: 'NURBS surface', on: vase, at: [0, 2.6, -0.7], lean: [0, -70] },
      { text: 'weight √½', on: vase, at: points[1][7], lean: [30, 80] },
    ],
  });
}
