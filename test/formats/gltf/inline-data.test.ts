// Long data URIs are decoded before the JSON is parsed, and interleaved accessors without the library.
import { expect, test } from 'vitest';
import { readGltf } from '../../../src/formats/gltf/read-gltf.ts';

const COUNT = 9000;
const positions = Float32Array.from({ length: 3 * COUNT }, (_, at) => at / 7);

/** Points whose positions begin at `offset` and lie `stride` bytes apart. */
function cloud({ offset = 0, stride = 12 } = {}) {
  const bytes = Buffer.alloc(offset + stride * COUNT, 0xff);
  for (const [at, value] of positions.entries())
    bytes.writeFloatLE(value, offset + stride * Math.floor(at / 3) + 4 * (at % 3));
  const uri = `data:application/octet-stream;base64,${bytes.toString('base64')}`;
  return {
    asset: { version: '2.0' },
    buffers: [{ byteLength: bytes.length, uri }],
    bufferViews: [{ buffer: 0, byteLength: bytes.length, byteStride: stride }],
    accessors: [{ bufferView: 0, byteOffset: offset, componentType: 5126, count: COUNT, type: 'VEC3' }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, mode: 0 }] }],
    nodes: [{ mesh: 0, name: uri }],
    scenes: [{ nodes: [0] }],
  };
}

const read = (text: string) => readGltf({ name: 'cloud.gltf', bytes: Buffer.from(text) });

test.each([
  ['packed', JSON.stringify(cloud())],
  ['interleaved', JSON.stringify(cloud({ offset: 8, stride: 20 }), null, 2)],
  ['out of alignment', JSON.stringify(cloud({ offset: 1, stride: 13 }))],
  ['with escaped slashes', JSON.stringify(cloud({ stride: 16 })).replaceAll('/', '\\/')],
  ['with a blank', JSON.stringify(cloud()).replace(';base64,', ';base64, ')],
])('a long data URI is read %s, and a name that looks like one is kept', async (_, text) => {
  const [node] = (await read(text)).nodes;
  expect(Buffer.compare(Buffer.from(node.mesh.positions.buffer), Buffer.from(positions.buffer))).toBe(0);
  expect(node.name).toBe(JSON.parse(text).nodes[0].name);
});

test('faults in and after a long data URI are told as they are in the file', async () => {
  const text = JSON.stringify(cloud());
  await expect(read(text.replace(';base64,A', ';base64,!'))).rejects.toThrow('buffers[0]: the data URI is not valid');
  const position = text.indexOf('"bufferViews"');
  await expect(read(text.replace('"bufferViews"', 'bufferViews'))).rejects.toThrow(`position ${position}`);
});
