// Particles with a sprite sheet and a spin, trails, and text in the world.
import {
  blankImage,
  type Color,
  cylinder,
  type Engine,
  type EntityDescription,
  sphere,
  type TextureDescription,
  type Vec3,
} from 'frusta';

const CELL = 32;

/** White frames side by side. `alphaAt` is given a place from −1 to 1 each way, and how far on the frame is. */
function sheet(frames: number, alphaAt: (x: number, y: number, share: number) => number): TextureDescription {
  const image = blankImage(frames * CELL, CELL);
  const within = (texel: number): number => (2 * (texel % CELL) + 1) / CELL - 1;
  for (let texel = 0; texel < image.width * CELL; texel++) {
    const [column, row] = [texel % image.width, Math.floor(texel / image.width)];
    const alpha = alphaAt(within(column), -within(row), Math.floor(column / CELL) / frames);
    image.data.set([255, 255, 255, 255 * Math.min(Math.max(alpha, 0), 1)], 4 * texel);
  }
  return { image };
}

/** A drop that leans and thins as it burns away. */
function flame(x: number, y: number, share: number): number {
  const height = (y + 1) / 2;
  const halfWidth = (2 - share) * Math.sqrt(height) * (1 - height);
  return 2 * (halfWidth - Math.abs(x - 0.6 * share * height * y));
}

const leaf = (x: number, y: number): number => 10 * (0.45 * (0.9 - y * y) - Math.abs(x));
const matte = (color: Color) => ({ shading: 'phong', ambient: color, diffuse: color }) as const;

const label = (value: string, position: Vec3, color: Color): EntityDescription => ({
  text: { value, size: 0.24, color, outline: '#10131f' },
  billboard: 'screen',
  transform: { position },
});

function spawnClearing(engine: Engine): void {
  engine.configure({ ambient: [0.16, 0.18, 0.3], sky: { zenith: '#070b1d', horizon: '#27305a' }, antialias: true });
  engine.spawn({
    mesh: cylinder({ segments: 64 }),
    material: matte('#6f7d4c'),
    transform: { position: [0, -0.1, 0], scale: [9, 0.2, 9] },
  });
  const [log, stone] = [cylinder(), sphere({ segments: 7 })];
  for (let i = 0; i < 10; i++) {
    const children: EntityDescription[] = [
      { mesh: stone, material: matte('#8b8b90'), transform: { position: [0.9, 0.06, 0], scale: [0.36, 0.28, 0.46] } },
    ];
    if (i % 2 === 0)
      children.push({
        mesh: log,
        material: matte('#5c3a22'),
        transform: { position: [0.3, 0.22, 0], rotation: [0, 0, 58], scale: [0.16, 0.8, 0.16] },
      });
    engine.spawn({ transform: { rotation: [0, 36 * i, 0] }, children });
  }
  engine.spawn({
    light: { type: 'point', diffuse: '#ffab5e', intensity: 2, attenuation: [1, 0, 0.25] },
    transform: { position: [0, 1.1, 0] },
  });
  engine.spawn({ camera: { fov: 40 }, orbit: { target: [0, 1.4, 0], radius: 7.5, elevation: 12, rate: 5 } });
}

export default function campfire(engine: Engine): void {
  spawnClearing(engine);
  engine.spawn({
    transform: { position: [0, 0.55, 0] },
    particles: {
      texture: sheet(8, flame),
      sheet: { columns: 8, rows: 1 },
      ...{ rate: 28, life: [0.6, 1], speed: [0.6, 1.2], spread: 12, radius: 0.22, angle: [-15, 15] },
      ...{ sizes: [0.7, 1, 0.4], colors: ['#ffc04d', '#ff6a1a', '#b3200d'], opacities: [0, 0.7, 0.5, 0] },
    },
    children: [label('A sprite sheet', [0, 1.5, 0], '#ffd9a0')],
  });
  engine.spawn({
    transform: { position: [-2.8, 2.5, 0] },
    particles: {
      texture: sheet(1, leaf),
      ...{
        rate: 9,
        life: 4,
        speed: 0.3,
        radius: 0.7,
        gravity: [0, -1, 0],
        drag: 1.3,
        angle: [0, 360],
        spin: [-200, 200],
      },
      ...{ blend: 'alpha', sizes: [0.25], colors: ['#c9a227', '#b5501f'], opacities: [0, 1, 1, 1, 1, 0] },
    },
    children: [label('Leaves that spin', [0, 0.6, 0], '#f0c75e')],
  });

  const fireflies = ['#7dffb0', '#6ad7ff', '#e6ff70'].map(
    (color, i): EntityDescription => ({
      transform: { rotation: [0, 120 * i, 60 * i] },
      spin: [0, 170, 45 * (i - 1)],
      children: [
        {
          transform: { position: [0.9, 0, 0] },
          trail: { life: 1.2, sizes: [0.03, 0.09, 0.05, 0], colors: ['white', color, color, color] },
        },
      ],
    }),
  );
  engine.spawn({
    transform: { position: [2.8, 1.5, 0] },
    children: [...fireflies, label('Trails', [0, 1.3, 0], '#a8ffd0')],
  });
}
