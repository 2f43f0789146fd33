import { writePng } from 'frusta/formats';

/** 2 wide, 4 high and 6 deep, in six quads. */
export const BRICK = `v 0 0 0\nv 2 0 0\nv 2 4 0\nv 0 4 0\nv 0 0 6\nv 2 0 6\nv 2 4 6\nv 0 4 6
f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n`;

export const RED_PNG = writePng({ width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 255) });

/** The files of a square model whose material names `texture`. */
export const textured = (stem, texture) => ({
  [`${stem}.obj`]: `mtllib ${stem.replace(/.*\//, '')}.mtl\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1 4/1\n`,
  [`${stem}.mtl`]: `newmtl paint\nKd 1 1 1\nmap_Kd ${texture}\n`,
});

export const square = { positions: [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0], faces: [[0, 1, 2, 3]] };

/** Seen 8 high: a red square 3 from the camera on the left, and a green one 5 from it on the right. */
export const TWO_SQUARES = {
  version: 1,
  settings: { background: [0, 0, 1] },
  meshes: { square },
  entities: [
    { transform: { position: [0, 0, 5] }, camera: { projection: 'orthographic', height: 8, near: 1, far: 20 } },
    {
      name: 'near',
      transform: { position: [-2, 1, 2] },
      mesh: 'square',
      material: { shading: 'unlit', diffuse: 'red' },
    },
    {
      name: 'far',
      transform: { position: [2, 0, 0] },
      mesh: 'square',
      material: { shading: 'unlit', diffuse: 'lime' },
    },
    { name: 'close-up', transform: { position: [2, 0, 1] }, camera: { fov: 20 } },
  ],
};

export const SPINNING = {
  ...TWO_SQUARES,
  entities: TWO_SQUARES.entities.map((entity) => (entity.mesh ? { ...entity, spin: [0, 0, 100] } : entity)),
};
