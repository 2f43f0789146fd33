import { writePng } from 'frusta/formats';
import { loadAssets } from 'frusta/game';
import { expect, onTestFinished, test, vi } from 'vitest';

const text = (content) => new TextEncoder().encode(content);
const FILES = {
  'art/tile.obj': text('mtllib tile.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n'),
  'art/tile.mtl': text('newmtl a\nmap_Kd dot.png\n'),
  'art/dot.png': writePng({ width: 2, height: 1, data: new Uint8Array(8).fill(9) }),
};

test('assets load with their side files, each read once, and progress rises from 0 to 1', async () => {
  const [asked, shares] = [[], []];
  const { tile, dot, raw } = await loadAssets(
    async (name) => asked.push(name) && FILES[name],
    { tile: { model: 'art/tile.obj' }, dot: { image: 'art/dot.png' }, raw: { bytes: 'art/tile.mtl' } },
    { onProgress: (share) => shares.push(share) },
  );
  expect([tile.nodes.some(({ mesh }) => mesh), dot.width, raw]).toEqual([true, 2, FILES['art/tile.mtl']]);
  expect(asked.sort()).toEqual(Object.keys(FILES).sort());
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0], shares.at(-1), shares.length > 4]).toEqual([0, 1, true]);
});

test('a failure names the file', async () => {
  const missing = () => Promise.reject(new Error('not found'));
  await expect(loadAssets(missing, { a: { image: 'a.png' } })).rejects.toThrow('a.png: not found');
  await expect(loadAssets(async () => text('x'), { a: { image: 'a.png' } })).rejects.toThrow(/^a\.png: /);
  await expect(loadAssets(missing, { a: 'a.png' })).rejects.toThrow("a: expected a file's name under one of model");
});

test("a model's warnings are told, to the console if nobody listens", async () => {
  const read = async (name) => (/\.png$/i.test(name) ? Promise.reject(new Error('not found')) : FILES[name]);
  const requests = { tile: { model: 'art/tile.obj' } };
  const [onWarning, onConsole] = [vi.fn(), vi.spyOn(console, 'warn').mockImplementation(() => {})];
  onTestFinished(() => onConsole.mockRestore());
  await loadAssets(read, requests, { onWarning });
  await loadAssets(read, requests);
  expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/^art\/tile\.obj: .*dot\.png/)]]);
  expect(onConsole.mock.calls).toEqual([[`frusta: ${onWarning.mock.calls[0][0]}`]]);
});
