import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { readImage, writePng } from 'frusta/formats';
import { expect, test } from 'vitest';
import { read } from '../mesh/samples.ts';
import { fixture } from './samples.ts';

const pixelsOf = async (bytes) => (await readImage({ name: 'picture', bytes })).data;

test.each(['baseline.jpg', 'progressive.jpg', 'cmyk.jpg'])('%s may lack its end marker, but no more', async (name) => {
  const whole = fixture(name);
  for (const lost of [1, 2]) expect(await pixelsOf(whole.subarray(0, -lost))).toEqual(await pixelsOf(whole));
  await expect(pixelsOf(whole.subarray(0, -8))).rejects.toThrow("cut off in the JPEG's pixels");
});

test('JFIF says YCbCr, whatever an Adobe segment says', async () => {
  const plain = fixture('baseline.jpg');
  const jfif = Buffer.from('ffe000104a46494600010100000100010000', 'hex');
  const adobe = Buffer.from('ffee000e41646f626500640000000000', 'hex');
  const both = Buffer.concat([plain.subarray(0, 2), jfif, adobe, plain.subarray(2)]);
  expect(await pixelsOf(both)).toEqual(await pixelsOf(plain));
});

test('decoding leaves no global behind', async () => {
  await Promise.all(['baseline.jpg', 'lossless.webp'].map((name) => pixelsOf(fixture(name))));
  expect('ImageData' in globalThis).toBe(false);
});

const OBJ = 'mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n';
const pngOf = (level) => writePng({ width: 2, height: 1, data: Uint8Array.of(level, 0, 0, 255, 0, 0, 0, 0) });

async function textureOf(statements, level, path = 't.png') {
  const files = { 'm.mtl': `newmtl a\n${statements.replaceAll('FILE', path)}`, [path]: pngOf(level) };
  return (await read('m.obj', OBJ, files)).nodes[0].material.texture.image;
}

test.each(['map_Kd FILE', 'map_Kd FILE\nmap_d FILE'])(
  'models share an image by its content: %j',
  async (statements) => {
    const [first, second] = await Promise.all([textureOf(statements, 1), textureOf(statements, 1, 'other.png')]);
    expect(second).toBe(first);
    expect(await textureOf(statements, 1)).toBe(first);
    expect((await textureOf(statements, 2)).data[0]).toBe(2);
  },
);

test('readImage still gives a copy that is free to change', async () => {
  const shared = await textureOf('map_Kd FILE', 3);
  expect(await pixelsOf(pngOf(3))).not.toBe(shared.data);
});

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

test('an image goes when the last model that holds it does', async () => {
  const images = [];
  for (let level = 10; level < 30; level++) images.push(new WeakRef(await textureOf('map_Kd FILE', level)));
  await setTimeout(0);
  collect();
  expect(images.filter((image) => image.deref()).length).toBeLessThanOrEqual(1);
});

test('nor does a loop that never waits for anything else pile them up', async () => {
  const images = [];
  for (let level = 0; level < 24; level++) {
    const tga = new Uint8Array(18 + 1024 * 1024).fill(level);
    tga.set([0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 4, 0, 4, 8, 32]);
    const { nodes } = await read('m.obj', OBJ, { 'm.mtl': 'newmtl a\nmap_Kd t.tga', 't.tga': tga });
    images.push(new WeakRef(nodes[0].material.texture.image));
  }
  collect();
  expect(images.filter((image) => image.deref()).length).toBeLessThan(10);
});
