import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { writePng } from 'frusta/formats';

const CUBE = `mtllib green cube.mtl
usemtl paint
${[0, 1, 2, 3, 4, 5, 6, 7].map((corner) => `v ${[1, 2, 4].map((bit) => (corner & bit ? 150 : 100)).join(' ')}`).join('\n')}
vt 0.5 0.5
f 5/1 6/1 8/1 7/1
f 2/1 4/1 8/1 6/1
f 3/1 7/1 8/1 4/1
`;

/** A corner of a cube, far from the origin, that is green only if its MTL and its texture are both found. */
export const GREEN_CUBE = {
  'cube.obj': Buffer.from(CUBE),
  'green cube.mtl': Buffer.from('newmtl paint\nKd 1 1 1\nmap_Kd maps/green.png\n'),
  'maps/green.png': writePng({ width: 1, height: 1, data: new Uint8Array([0, 255, 0, 255]) }),
};

const TRACKS = new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1]);
const clip = (name, path) => ({
  name,
  samplers: [{ input: 1, output: 2 }],
  channels: [{ sampler: 0, target: { node: 0, path } }],
});

/** A triangle with two clips. */
export const ANIMATED = JSON.stringify({
  asset: { version: '2.0' },
  scenes: [{ nodes: [0] }],
  nodes: [{ mesh: 0 }],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
  animations: [clip('slide', 'translation'), clip('<b>grow</b>', 'scale')],
  buffers: [
    { byteLength: 44, uri: `data:application/octet-stream;base64,${Buffer.from(TRACKS.buffer).toString('base64')}` },
  ],
  bufferViews: [{ buffer: 0, byteLength: 44 }],
  accessors: [
    { bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [0, 0, 0], max: [1, 1, 0] },
    { bufferView: 0, byteOffset: 36, componentType: 5126, count: 2, type: 'SCALAR', min: [0], max: [1] },
    { bufferView: 0, componentType: 5126, count: 2, type: 'VEC3' },
  ],
});

/** A scene file with each of the fields that need physics. */
export const FALLING = JSON.stringify({
  version: 1,
  entities: [
    { name: 'crate', mesh: { shape: 'box' }, body: 'dynamic', collider: 'box' },
    { name: 'walker', character: { maxSlope: 30 }, transform: { position: [3, 0, 0] } },
    { camera: {}, transform: { position: [0, 0, 5] } },
  ],
});

const coat = (baseColorFactor) => ({ pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0 } });
const { animations, ...TRIANGLE } = JSON.parse(ANIMATED);

/** A triangle that is grey, or as its variant green. */
export const TWO_COATS = JSON.stringify({
  ...TRIANGLE,
  extensionsUsed: ['KHR_materials_variants'],
  extensions: { KHR_materials_variants: { variants: [{ name: '<i>moss</i>' }] } },
  materials: [coat([0.5, 0.5, 0.5, 1]), coat([0, 0.5, 0, 1])],
  meshes: [
    {
      primitives: [
        {
          attributes: { POSITION: 0 },
          material: 0,
          extensions: { KHR_materials_variants: { mappings: [{ material: 1, variants: [0] }] } },
        },
      ],
    },
  ],
});

/** A floor with a wall across it, and a crate under a group. Nothing in it moves. */
export const ROOM = JSON.stringify({
  version: 1,
  entities: [
    { camera: { fov: 50 }, transform: { position: [0, 3, 8], rotation: [-10, 0, 0] }, freeFlight: { speed: 4 } },
    { light: {}, transform: { rotation: [-50, 20, 0] } },
    { name: 'floor', mesh: { shape: 'plane', size: 20 } },
    { name: 'wall', mesh: { shape: 'box' }, transform: { position: [0, 2, -3], scale: [10, 4, 0.2] } },
    { name: '<img src=x>' },
    {
      name: 'crate',
      parent: '<img src=x>',
      mesh: { shape: 'box' },
      material: {
        shading: 'pbr',
        diffuse: '#cc331a',
        emission: '#000066',
        metallic: 0.75,
        roughness: 0.25,
        clearcoat: 0.5,
      },
      transform: { position: [1, 0.5, 0] },
    },
  ],
});

/** A Radiance panorama of 32 × 16 pixels, whose first half is red and whose second is blue. */
export const RED_SKY = Buffer.concat([
  Buffer.from('#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 16 +X 32\n'),
  Buffer.from([...Array(512).keys()].flatMap((pixel) => (pixel % 32 < 16 ? [200, 0, 0, 128] : [0, 0, 200, 128]))),
]);

export async function writeFiles(folder, files) {
  for (const [path, bytes] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), bytes);
  }
}
