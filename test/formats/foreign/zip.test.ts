import fc from 'fast-check';
import { FrustaError } from 'frusta';
import { expect, test } from 'vitest';
import { RED_PNG, textured } from '../../node/samples.ts';
import { read } from '../mesh/samples.ts';
import { RED_3MF, zip } from './samples.ts';

const hasTexture = ({ nodes }) => nodes.some(({ material }) => material?.texture);
const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';

/** Changes the first entry of the archive's list. */
function withListed(archive, change) {
  const bytes = Buffer.from(archive);
  change(bytes.subarray(bytes.indexOf('PK\x01\x02')));
  return bytes;
}

test.each([
  ['beside it', { ...textured('chair/a', 'wood.png'), 'chair/wood.png': RED_PNG }],
  ['in another folder and letter case', { ...textured('source/a', 'C:\\art\\wood.png'), 'Maps\\Wood.PNG': RED_PNG }],
  ["around the author's own zip", { 'source/a.zip': zip(textured('a', 'wood.png')), 'textures/wood.png': RED_PNG }],
  ['among litter', { '__MACOSX/._a.obj': 'x', 'about.xml': '<a/>', ...textured('b/a', 'w.png'), 'b/w.png': RED_PNG }],
])("a model's texture is found %s", async (_, files) => {
  const model = await read('download', zip(files));
  expect([hasTexture(model), model.warnings]).toEqual([true, []]);
});

test('a name that is packed in Shift JIS is found by its Unicode', async () => {
  const packed = Buffer.from(zip({ ...textured('a', '木目.png'), 'XXXX.png': RED_PNG })).toString('latin1');
  const model = await read('a.zip', Buffer.from(packed.replaceAll('XXXX', '\x96\xd8\x96\xda'), 'latin1'));
  expect([hasTexture(model), model.warnings]).toEqual([true, []]);
});

test('of several models the richest is read, and the others are named', async () => {
  const { nodes, warnings } = await read('a.zip', zip({ 'a.obj': TRIANGLE, 'print/b.3mf': RED_3MF }, { level: 0 }));
  expect([nodes[1].material.diffuse, warnings]).toEqual([[1, 0, 0], ['a.zip: print/b.3mf is read, and not a.obj']]);
});

test.each(['wood.png', '../wood.png', '/wood.png'])('%s is not looked for outside the archive', async (path) => {
  const model = await read('a.zip', zip(textured('a', path)), { [path]: RED_PNG, 'wood.png': RED_PNG });
  expect([hasTexture(model), model.warnings]).toEqual([false, [expect.stringContaining('not in the archive')]]);
});

test('sizes of 64 bits are read', async () => {
  const wide = Buffer.alloc(8);
  wide.writeBigUInt64LE(BigInt(TRIANGLE.length));
  const archive = withListed(zip({ 'a.obj': TRIANGLE }, { extra: { 7: wide } }), (entry) => {
    entry.writeUInt32LE(2 ** 32 - 1, 24);
    // The library refuses to write a field of this kind.
    entry.writeUInt16LE(1, entry.indexOf('a.obj') + 5);
  });
  expect((await read('a.zip', archive)).nodes[0].mesh.corners).toHaveLength(3);
});

const sound = zip({ 'a.obj': TRIANGLE.repeat(1000) });

test.each([
  ['unpacked: 3,000,000,000 bytes is over the limit', withListed(sound, (entry) => entry.writeUInt32LE(3e9, 24))],
  ['a.obj is damaged', withListed(sound, (entry) => entry.writeUInt32LE(32, 24))],
  ['a.obj is damaged', withListed(sound, (entry) => entry.writeUInt32LE(0, 16))],
  ['a.obj needs a password', withListed(sound, (entry) => entry.writeUInt16LE(1, 8))],
  ['a.obj is packed by method 14', withListed(sound, (entry) => entry.writeUInt16LE(14, 10))],
  ['the zip archive is cut off', sound.subarray(0, -30)],
  ['the archive holds no model', zip({ 'read me.txt': 'Hello' })],
  ['a.obj: line 1: ', zip({ 'a.obj': 'f 1 2 3' })],
  ['1.zip: 2.zip: 3.zip: archives inside archives', zip({ '1.zip': zip({ '2.zip': zip({ '3.zip': sound }) }) })],
])('is refused: %s', async (cause, archive) => {
  await expect(read('a.zip', archive)).rejects.toThrow(`a.zip: ${cause}`);
});

test('an archive with a wrong byte gives the same model or is refused', async () => {
  const archive = zip({ 'a.obj': TRIANGLE });
  const { nodes } = await read('a.zip', archive);
  const property = fc.asyncProperty(fc.integer({ min: 4, max: archive.length - 1 }), fc.nat(255), async (at, byte) => {
    const model = await read('a.zip', archive.with(at, byte)).catch((error) => error);
    if (model instanceof Error)
      expect([model instanceof FrustaError, model.message.slice(0, 7)]).toEqual([true, 'a.zip: ']);
    else expect(model.nodes).toEqual(nodes);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
