import { type Engine, prepareShape, type ShapeDescription, type Vec3 } from 'frusta';
import { fromPolar } from 'frusta/math';
import { explain } from './notes.ts';
import { orbitCamera, paint, SLATE, setStage } from './stage.ts';

const rod = (radius: number, height: number, position: Vec3, rotation: Vec3 = [0, 0, 0]) =>
  ({ shape: 'cylinder', radius, height, segments: radius > 0.5 ? 48 : 24, transform: { position, rotation } }) as const;

const BOLTS = [45, 135, 225, 315].map((azimuth) => fromPolar(1.6, azimuth, 0));

const PART: ShapeDescription = {
  shape: 'difference',
  of: [
    {
      shape: 'union',
      of: [
        { shape: 'intersection', of: [{ shape: 'box', size: [3.4, 0.4, 3.4] }, rod(2.15, 1, [0, 0, 0])] },
        rod(0.95, 1.5, [0, 0.75, 0]),
        rod(0.42, 2.5, [0, 0.8, 0], [90, 0, 0]),
      ],
    },
    rod(0.6, 4, [0, 0, 0]),
    rod(0.76, 0.4, [0, 1.5, 0]),
    rod(0.26, 4, [0, 0.8, 0], [90, 0, 0]),
    { shape: 'box', size: [3, 0.5, 0.3], transform: { position: [0, 1.5, 0] } },
    ...BOLTS.flatMap(([x, , z]) => [rod(0.17, 2, [x, 0, z]), rod(0.3, 0.24, [x, 0.2, z])]),
  ],
};

export default async function csgPart(engine: Engine): Promise<void> {
  await prepareShape(PART);
  setStage(engine, { shadow: true });
  orbitCamera(engine, { radius: 7.5, azimuth: 28, elevation: 32, rate: 8, target: [0, 0.25, 0] });
  const on = engine.spawn({ name: 'part', mesh: PART, material: paint('#e0a84c', { specular: 0.6, shininess: 30 }) });
  engine.spawn({
    name: 'table',
    mesh: { shape: 'disk', radius: 3, segments: 64 },
    material: paint(SLATE, { specular: 0 }),
    transform: { position: [0, -0.21, 0] },
  });
  explain(engine, {
    title: 'Constructive solid geometry',
    text: 'One solid, made of boxes and cylinders by three operations on sets. A union joins them, an intersection keeps what they share, and a difference takes one away from another.',
    labels: [
      { text: 'intersection: box and cylinder', on, at: [-1.5, 0.2, 1.5], lean: [-110, 50] },
      { text: 'union: boss and pipe', on, at: [0, 1.22, 0.95], lean: [-170, -60] },
      { text: 'difference: bore and slot', on, at: [0, 1.4, 0], lean: [60, -110] },
      { text: 'difference: bolt hole', on, at: [BOLTS[0][0], 0.2, BOLTS[0][2]], lean: [130, 50] },
    ],
  });
}
