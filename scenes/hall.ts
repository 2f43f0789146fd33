// Exhibits of layered materials in a colonnade, among the shadows of circling lamps.
import { box, cylinder, type Engine, type MaterialDescription, plane, sphere, torus, type Vec3 } from 'frusta';
import { noise } from './parts/noise.ts';
import { paint } from './parts/paint.ts';

const [WIDTH, HEIGHT, LENGTH] = [16, 8, 36];
const STONE: MaterialDescription = { shading: 'pbr', diffuse: '#d8cfc4', roughness: 0.8 };
const EXHIBITS: MaterialDescription[] = [
  // Glass, lacquer, a film on steel, velvet, brushed copper and alabaster.
  { diffuse: 1, roughness: 0.04, transmission: 1, thickness: 0.45, dispersion: 4 },
  { diffuse: '#e01828', metallic: 0.2, roughness: 0.45, clearcoat: 1, clearcoatRoughness: 0.08 },
  { diffuse: '#a8acb8', metallic: 1, roughness: 0.25, iridescence: 1, filmIor: 1.5, filmThickness: [0, 440] },
  { diffuse: '#10266e', roughness: 1, sheen: '#8fc4ff', sheenRoughness: 0.4 },
  { diffuse: '#f2a383', metallic: 1, roughness: 0.3, anisotropy: 0.9 },
  { diffuse: '#f4efe6', roughness: 0.5, diffuseTransmission: 0.5, diffuseTransmissionColor: '#ffd9a8' },
];
/** Each goes round a point. */
const LAMPS: { color: string; middle: Vec3; radius: number; intensity: number }[] = [
  { color: '#ffa860', middle: [0, 3.3, 3], radius: 4.4, intensity: 6 },
  { color: '#60b4ff', middle: [0, 3.3, 3], radius: -4.4, intensity: 6 },
  { color: '#ff5aa0', middle: [0, 2.4, -10], radius: 3.4, intensity: 4 },
];

const glowing = (emission: string, emissionStrength: number): MaterialDescription => ({
  shading: 'pbr',
  diffuse: 0,
  emission,
  emissionStrength,
  castShadows: false,
});

function layFloor(engine: Engine): void {
  const marble = paint(256, (u, v) => {
    const vein = Math.abs(noise(9 * u + 2 * noise(20 * u, 20 * v), 9 * v) - 0.5);
    return (u < 0.5 === v < 0.5 ? 0.85 : 0.3) * (0.84 + 0.16 * Math.min(8 * vein, 1));
  });
  const texture = { ...marble, transform: [WIDTH / 3, 0, 0, LENGTH / 3, 0, 0] } as const;
  engine.spawn({
    mesh: plane({ size: [WIDTH, LENGTH] }),
    material: { ...STONE, roughness: 0.3, texture },
  });
}

function raiseColonnade(engine: Engine): void {
  const [shaft, block] = [cylinder({ radius: 0.48, topRadius: 0.4, height: HEIGHT, segments: 20, caps: false }), box()];
  const stone = (position: Vec3, scale: Vec3): void =>
    void engine.spawn({ mesh: block, material: STONE, transform: { position, scale } });
  // Four walls and a ceiling.
  for (const side of [-1, 1]) {
    stone([(side * WIDTH) / 2, HEIGHT / 2, 0], [0.2, HEIGHT, LENGTH]);
    stone([0, HEIGHT / 2, (side * LENGTH) / 2], [WIDTH, HEIGHT, 0.2]);
  }
  stone([0, HEIGHT, 0], [WIDTH, 0.2, LENGTH]);
  for (let z = 2 - LENGTH / 2; z < LENGTH / 2; z += 4) {
    stone([0, HEIGHT - 0.4, z], [WIDTH, 0.7, 0.9]);
    for (const x of [-5.6, 5.6]) {
      engine.spawn({ mesh: shaft, material: STONE, transform: { position: [x, HEIGHT / 2, z] } });
      for (const y of [0.2, HEIGHT - 0.9]) stone([x, y, z], [1.25, 0.4, 1.25]);
    }
  }
}

function setExhibits(engine: Engine): void {
  const [ball, plinth] = [sphere({ radius: 0.72, segments: 48 }), cylinder({ radius: 0.5, height: 0.9 })];
  for (const [place, exhibit] of EXHIBITS.entries()) {
    const [x, z] = [place % 2 ? 3.3 : -3.3, 5 - 4.5 * Math.floor(place / 2)];
    engine.spawn({ mesh: plinth, material: STONE, transform: { position: [x, 0.45, z] } });
    engine.spawn({ mesh: ball, material: { shading: 'pbr', ...exhibit }, transform: { position: [x, 1.6, z] } });
  }
  engine.spawn({
    mesh: sphere({ radius: 0.3 }),
    material: glowing('#ffc880', 12),
    transform: { position: [0, 2.9, 0] },
  });
  const gold: MaterialDescription = { shading: 'pbr', diffuse: '#ffd27a', metallic: 1, roughness: 0.22 };
  for (const [ring, radius] of [1.9, 1.5, 1.1].entries()) {
    engine.spawn({
      mesh: torus({ radius, tubeRadius: 0.14, segments: [72, 16] }),
      material: gold,
      transform: { position: [0, 2.9, 0], rotation: [70 - 50 * ring, 20 + 60 * ring, 25 * ring] },
      spin: [10 + 9 * ring, 16 - 14 * ring, 0],
    });
  }
}

function hangLamps(engine: Engine): void {
  const bulb = sphere({ radius: 0.14, segments: 16 });
  for (const { color, middle, radius, intensity } of LAMPS) {
    engine.spawn({
      parent: engine.spawn({ transform: { position: middle }, spin: [0, 22, 0] }),
      transform: { position: [radius, 0, 0] },
      light: { type: 'point', diffuse: color, intensity, attenuation: [1, 0, 0.25], range: 14, shadow: true },
      mesh: bulb,
      material: glowing(color, 30),
    });
  }
}

export default function hall(engine: Engine): void {
  engine.configure({
    background: '#0b0a12',
    environment: 0.15,
    exposure: 1.15,
    bloom: { strength: 0.35, radius: 0.8 },
  });
  engine.spawn({
    camera: { fov: 52, near: 0.1, far: 100 },
    transform: { position: [1, 2.4, 11.8], lookAt: [0, 2.6, 0] },
    freeFlight: { speed: 4 },
  });
  layFloor(engine);
  raiseColonnade(engine);
  setExhibits(engine);
  hangLamps(engine);
}
