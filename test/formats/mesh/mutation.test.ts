import { expect, test } from 'vitest';
import { FrustaError } from '../../../src/base/error.ts';
import { faceCount, VERTEX_SIZES } from '../../../src/geometry/brep.ts';
import { seededRandom } from '../../../src/math/random.ts';
import { bytesOf, read, SAMPLES } from './samples.ts';

const ROUNDS = 1500;
const WORDS = [
  '-1',
  '0',
  '4294967296',
  '99999999',
  '1e999',
  'nan',
  '\n',
  ' ',
  '/',
  '\\\n',
  '#',
  ',',
  '\0',
  '\xff',
  '<',
  '"',
  '&',
  '__proto__',
];

const MTL =
  'newmtl a\nKa 0 0 1\nKd 1 0 0\nKs 1 1 1\nNs 9\nd 0.5\nmap_Kd -s 1 2 -clamp on t.png\nnewmtl b\nPr 1\nmap_d t.png\n';
const RICH_OBJ = `mtllib a.mtl\nusemtl a\n${SAMPLES['a.obj']}v 1 1 1 1 0 0\ng b\nusemtl b\nf 1/1 2/1 4/1 5/1\nl 1 2 3\np 4\n`;
const FILES = {
  ...SAMPLES,
  'rich.obj': RICH_OBJ,
  'rich.off':
    'STCNOFF\n3 2 0\n0 0 0 0 0 1 1 0 0 1 0 0\n1 0 0 0 0 1 0 1 0 1 1 0\n0 1 0 0 0 1 0 0 1 1 0 1\n3 0 1 2 9 9 9\n2 0 1\n',
  'rich.ply': SAMPLES['a.ply']
    .replace('end_header', 'property list uchar float texcoord\nproperty int texnumber\nend_header')
    .replace('element vertex', 'comment TextureFile a.png\ncomment TextureFile b.png\nelement vertex')
    .replace(/^3 .*/gm, '$& 6 0 0 1 0 0 1 1'),
};

function mutate(original, random) {
  const below = (count) => Math.floor(random(0, count));
  const bytes = [...bytesOf(original)];
  for (let left = 1 + below(3); left > 0; left--) {
    const at = below(bytes.length);
    const changes = [
      () => bytes.splice(at, 1, below(256)),
      () => bytes.splice(at, 1, 48 + below(10)),
      () => bytes.splice(at, 1 + below(20)),
      () => bytes.splice(at),
      () => bytes.splice(below(bytes.length), 0, ...bytes.slice(at, at + below(60))),
      () => bytes.splice(at, below(3), ...Buffer.from(WORDS[below(WORDS.length)], 'latin1')),
    ];
    changes[below(changes.length)]();
  }
  return Uint8Array.from(bytes);
}

/** All that the rest of the engine takes for granted about a node. */
function isSound({ mesh, material }) {
  const vertices = mesh.positions.length / 3;
  const faces = faceCount(mesh);
  const starts = mesh.faceStarts ?? Uint32Array.of(mesh.corners.length);
  return [
    Number.isInteger(vertices) && Number.isInteger(faces),
    Object.entries(VERTEX_SIZES).every(([name, size]) => !mesh[name] || mesh[name].length === size * vertices),
    [...mesh.corners, ...(mesh.lines ?? []), ...(mesh.points ?? [])].every((vertex) => vertex < vertices),
    starts.every((start, face) => face === 0 || start >= starts[face - 1] + 3) && starts.at(-1) === mesh.corners.length,
    [...(mesh.colors ?? []), ...(mesh.faceColors ?? [])].every((channel) => channel >= 0 && channel <= 1),
    !mesh.faceColors || mesh.faceColors.length === 4 * faces,
    !mesh.faceMaterials ||
      (mesh.faceMaterials.length === faces && mesh.faceMaterials.every((index) => material[index])),
  ].every(Boolean);
}

test.each(Object.keys(FILES))('damage to %s gives a sound model or a one-line error', async (name) => {
  const random = seededRandom(7);
  const outcomes = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = mutate(FILES[name], random);
    const result = await read(name, bytes, { 'a.mtl': MTL }).catch((error) => error);
    if (result instanceof Error && !(result instanceof FrustaError)) throw result;
    const messages = result.warnings ?? [result.message];
    const isRight =
      messages.every((text) => text.startsWith(`${name}: `) && !/[\r\n]/.test(text)) &&
      (result.nodes ?? []).every(isSound);
    expect(isRight, `${JSON.stringify(Buffer.from(bytes).toString('latin1'))} gave ${messages}`).toBe(true);
    outcomes.add(result instanceof Error);
  }
  expect(outcomes.size).toBe(2);
});

test('damage to a material library never stops the model', async () => {
  const random = seededRandom(8);
  for (let round = 0; round < ROUNDS; round++) {
    const { nodes } = await read('a.obj', RICH_OBJ, { 'a.mtl': mutate(MTL, random) });
    expect(nodes.every(isSound)).toBe(true);
    // JSON spells NaN and the infinities so.
    expect(JSON.stringify(nodes.map(({ material }) => material))).not.toContain('null');
  }
});
