// Three more cameras: one draws to a texture, and two over the picture. Layers say what each sees.
import { blankImage, box, type Color, cone, cylinder, type Engine, plane, sphere, torus } from 'frusta';

const matte = (color: Color) => ({ shading: 'phong', ambient: color, diffuse: color, specular: 0.2 }) as const;
const glowing = (color: Color) => ({ shading: 'unlit', diffuse: color }) as const;
const RIDERS = ['tomato', 'gold', 'mediumseagreen', 'dodgerblue', 'orchid'];

function spawnYard(engine: Engine): void {
  engine.configure({ ambient: 0.4, sky: {}, antialias: true });
  engine.spawn({ light: { shadow: true, intensity: 0.7 }, transform: { rotation: [-50, 35, 0] } });
  engine.spawn({
    mesh: cylinder({ segments: 64 }),
    material: matte('#cdbb9a'),
    transform: { position: [0, -0.1, 0], scale: [18, 0.2, 18] },
  });
  engine.spawn({
    mesh: torus(),
    material: matte('white'),
    transform: { position: [0, 1, 0], rotation: [90, 0, 0] },
    spin: [0, -50, 0],
  });
  const ball = sphere();
  const riders = RIDERS.map((color, i) => ({
    transform: { rotation: [0, 72 * i, 0] as const },
    children: [{ mesh: ball, material: matte(color), transform: { position: [2.2, 0.5, 0] as const } }],
  }));
  engine.spawn({ spin: [0, 25, 0], children: riders });
}

export default function monitors(engine: Engine): void {
  spawnYard(engine);
  const player = engine.spawn({
    camera: { fov: 50, layers: ['default'] },
    transform: { position: [2.5, 2.2, 7.5], lookAt: [0, 1.8, 0] },
    freeFlight: {},
  });

  const image = blankImage(384, 216);
  engine.spawn({
    camera: { target: image, fov: 40, layers: ['default'] },
    transform: { position: [-6, 2.5, -3], lookAt: [0, 0.6, 0] },
  });
  const screen = { mesh: plane(), material: { ...glowing(1), texture: { image, wrap: 'clamp' } } } as const;
  engine.spawn({
    transform: { position: [-2, 3.2, -4.5], rotation: [0, 15, 0] },
    children: [
      { ...screen, transform: { position: [0, 0, 0.11], rotation: [90, 0, 0], scale: [6.4, 1, 3.6] } },
      { mesh: box({ size: [6.7, 3.9, 0.2] }), material: matte('#30343c') },
      { mesh: box({ size: [0.5, 1.4, 0.15] }), material: matte('#30343c'), transform: { position: [0, -2.6, 0] } },
    ],
  });

  engine.spawn({
    camera: {
      projection: 'orthographic',
      height: 20,
      viewport: [0.8, 0.1, 0.18, 0.3],
      overlay: true,
      layers: ['default', 'map'],
    },
    transform: { position: [0, 50, 0], rotation: [-90, 0, 0] },
  });
  engine.spawn({
    parent: player,
    layer: 'map',
    mesh: cone(),
    material: glowing('crimson'),
    transform: { rotation: [-90, 0, 0], scale: [1.2, 2, 1.2] },
  });

  engine.spawn({ parent: player, camera: { overlay: true, fov: 50, layers: ['hand'] } });
  engine.spawn({
    parent: player,
    layer: 'hand',
    transform: { position: [0.3, -0.36, -0.9], rotation: [-72, 18, 0] },
    children: [
      { mesh: cylinder(), material: matte('#3c5a80'), transform: { scale: [0.08, 0.5, 0.08] } },
      { mesh: cylinder(), material: matte('silver'), transform: { position: [0, 0.28, 0], scale: [0.13, 0.12, 0.13] } },
    ],
  });
}
