import { times } from '../../base/times.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { box, cone, plane } from '../../geometry/primitives.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { tiled, walls } from './shapes.ts';
import { type Builder, paint, type Stage, scaled } from './stage.ts';

const LOT = 14;
const HOUSE = 9;
const STOREY = 3;
const HAZE: Vec3 = [0.93, 0.85, 0.76];
const PLASTERS: Vec3[] = [
  [1, 0.9, 0.72],
  [0.96, 0.66, 0.5],
  [0.98, 0.8, 0.45],
  [0.72, 0.84, 0.8],
  [0.95, 0.94, 0.92],
];

/** One shuttered window in a wall. */
function facade(stage: Stage): TextureDescription {
  const stain = stage.noise(4);
  return paint(128, (u, v) => {
    const [x, y] = [Math.abs(u - 0.5), Math.abs(v - 0.52)];
    if (x < 0.15 && y < 0.26) return x < 0.012 || y < 0.012 ? [1, 1, 1] : vec3.scale([0.3, 0.42, 0.62], v + 0.1);
    if (x < 0.27 && y < 0.26) return vec3.scale([0.3, 0.52, 0.5], (v * 24) % 1 < 0.3 ? 0.7 : 1);
    return vec3.scale([1, 1, 1], v < 0.05 ? 0.72 : 0.82 + 0.22 * stain(u, v));
  });
}

/** Rows of stones or tiles, each of its own shade. */
function courses(stage: Stage, color: Vec3): TextureDescription {
  const shades = times(64, () => stage.random(0.82, 1.05));
  return paint(128, (u, v) => {
    const row = Math.floor(8 * v);
    const along = (8 * u + (row % 2) / 2) % 8;
    return vec3.scale(color, along % 1 < 0.08 || (8 * v) % 1 < 0.1 ? 0.66 : shades[8 * row + Math.floor(along)]);
  });
}

const matte = (color: Vec3, texture: TextureDescription): MaterialDescription => ({
  ambient: color,
  diffuse: color,
  texture,
});

export const town: Builder = (stage, scale) => {
  const reach = scaled(32, Math.sqrt(scale), 2);
  const windows = facade(stage);
  const plasters = PLASTERS.map((color) => matte(color, windows));
  const tiles = matte([1, 1, 1], courses(stage, [0.78, 0.38, 0.27]));
  const bodies = [2, 3, 3, 4, 4, 5, 7].map((storeys) => ({
    height: storeys * STOREY,
    mesh: tiled(walls(HOUSE, storeys * STOREY), HOUSE / STOREY, storeys),
  }));
  const roof = { ...tiled(cone({ radius: 0.78 * HOUSE, height: 4, segments: 4 }), 6, 1.5), normals: undefined };
  const chimney = box({ size: [0.8, 3, 0.8] });

  for (let row = -reach; row <= reach; row++) {
    for (let column = -reach; column <= reach; column++) {
      // A square in the middle, and two avenues that cross in it.
      if (row === 0 || column === 0 || Math.max(Math.abs(row), Math.abs(column)) < 2) continue;
      const { mesh, height } = stage.pick(bodies);
      const parent = stage.add({
        mesh,
        material: stage.pick(plasters),
        transform: { position: [column * LOT, 0, row * LOT], rotation: [0, stage.random(-5, 5), 0] },
      });
      const top: Vec3 = [0, height + 2, 0];
      stage.add({ parent, mesh: roof, material: tiles, transform: { position: top, rotation: [0, 45, 0] } });
      stage.add({ parent, mesh: chimney, material: tiles, transform: { position: vec3.add(top, [2, 0.5, 1]) } });
    }
  }

  const lots = 2 * reach + 1;
  stage.add({
    mesh: tiled(plane({ size: lots * LOT, segments: lots }), 3 * lots),
    material: matte([1, 1, 1], courses(stage, [0.62, 0.58, 0.54])),
  });
  stage.add({ light: { diffuse: [0.66, 0.56, 0.4] }, transform: { rotation: [-35, 55, 0] } });
  stage.add({
    parent: stage.add({ transform: { rotation: [0, 8, 0] }, spin: [0, 6, 0] }),
    camera: { fov: 55, near: 0.5, far: 600 },
    transform: { position: [2, 6, 16], rotation: [2, 0, 0] },
  });
  return { background: HAZE, ambient: [0.52, 0.54, 0.62], fog: { mode: 'linear', color: HAZE, start: 20, end: 330 } };
};
