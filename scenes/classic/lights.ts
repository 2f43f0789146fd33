import { type Engine, type LightDescription, plane, sphere, type TransformDescription } from 'frusta';
import { explain } from './notes.ts';
import { BLUE, CORAL, cell, GOLD, IVORY, NIGHT, paint } from './stage.ts';

const SHADINGS = [
  ['flat', CORAL],
  ['gouraud', GOLD],
  ['phong', BLUE],
] as const;

const LAMPS: [LightDescription, TransformDescription][] = [
  [{ type: 'directional', intensity: 0.85 }, { position: [-3, 4, 3] }],
  [{ type: 'point', attenuation: [0, 0, 1], intensity: 3.6, diffuse: '#ffe2b8' }, { position: [0.7, 1.5, 1.5] }],
  [{ type: 'spot', cutoff: 28, innerCutoff: 20 }, { position: [-0.8, 3.4, 2] }],
  [{ type: 'plane', intensity: 10, diffuse: '#d8ecff' }, { position: [-2.8, 2.2, 1.2] }],
];

export default function lights(engine: Engine): void {
  engine.configure({ background: NIGHT, ambient: 0.12, antialias: true });
  const ball = sphere({ radius: 0.62, segments: [16, 10] });
  const balls = SHADINGS.map(([shading, color], index) => {
    const material = paint(color, { shading, specular: 0.8, shininess: 40 });
    return engine.spawn({
      name: shading,
      mesh: ball,
      material,
      transform: { position: [1.45 * (index - 1), 0.62, 0] },
      spin: [0, 15, 0],
    });
  });
  engine.spawn({ name: 'floor', mesh: plane({ size: [5.2, 3] }), material: paint(IVORY, { specular: 0 }) });

  const lamp = engine.spawn({ name: 'lamp' });
  const cameras = LAMPS.map(([{ type }], index) =>
    engine.spawn({
      name: `${type} light`,
      camera: { fov: 35, viewport: cell(index, 2, 2) },
      orbit: { radius: 6.5, elevation: 32, target: [0, 0.05, 0] },
    }),
  );
  // A system in the view phase runs once for each viewport, so each can have a lamp of its own.
  engine.systems.add(
    'choose lamp',
    (world) => {
      const [light, transform] =
        LAMPS[
          Math.max(
            cameras.findIndex(({ id }) => id === world.view.camera),
            0,
          )
        ];
      lamp.set({ light, transform: { ...transform, lookAt: [0, 0, 0] } });
      engine.systems.get('compose')(world);
    },
    { before: 'view' },
  );
  explain(engine, {
    title: 'Lights and shading',
    text: 'The same three balls under four kinds of light. Flat shading lights each face once. Gouraud’s lights the vertices and blends between them. Phong’s blends the normals, and lights each pixel.',
    views: { cameras, aspect: 1.7, columns: [1, 2] },
    labels: ['flat', 'Gouraud', 'Phong'].map((text, index) => ({
      text,
      on: balls[index],
      at: [0, 0.62, 0],
      lean: [28 * (index - 1), -30],
    })),
  });
}
