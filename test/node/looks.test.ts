// Variants, environments, the floor and lossy pictures, from the command line.
import { box } from 'frusta';
import { readImage, writeModel } from 'frusta/formats';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';
import { BRICK, RED_PNG } from './samples.ts';

const DONE = { status: 0, stdout: '', stderr: '' };
const unlit = (diffuse) => ({ shading: 'unlit', diffuse });
const nodes = [{ mesh: box(), material: unlit('red'), variants: [unlit('lime'), unlit('blue')] }];
const SOFA = await writeModel({ nodes, variants: ['Lime', 'Deep blue'], animations: [], warnings: [] }, 'glb');

test('variants are listed, chosen, and kept by convert', async () => {
  const scene = { version: 1, entities: [{ model: 'sofa.glb', variant: 'Lime' }] };
  const { frusta, png } = workspace({ 'sofa.glb': SOFA, 'scene.json': scene });
  await frusta('convert sofa.glb --out copy.glb');
  expect((await frusta('convert scene.json --out lime.glb')).stderr).toContain("its models' other variants");
  const { variants } = JSON.parse((await frusta('info copy.glb --json')).stdout);
  expect(variants).toEqual([{ name: 'Lime' }, { name: 'Deep blue' }]);
  const { stderr } = await frusta(['render', 'copy.glb', 'lime.glb', '--size', '16', '--variant', 'Deep blue']);
  expect(stderr).toBe('error: lime.glb: there is no variant "Deep blue": the model has none\n');
  await frusta('render lime.glb --size 16');
  expect([png('copy.png').at(8, 8), png('lime.png').at(8, 8)].map(String)).toEqual(['0,0,255,255', '0,255,0,255']);
});

test('JPEG, and WebP at a quality', async () => {
  const { frusta, read } = workspace({ 'sofa.glb': SOFA });
  expect(await frusta('render sofa.glb --size 32 --out a.JPEG')).toMatchObject(DONE);
  await frusta('render sofa.glb --size 32 --out a.webp --quality 100 --background transparent');
  const [jpeg, webp] = await Promise.all(['a.JPEG', 'a.webp'].map((name) => readImage({ name, bytes: read(name) })));
  const middle = 4 * (32 * 16 + 16);
  expect([read('a.JPEG')[1], jpeg.data[middle] > 245, jpeg.data[middle + 1] < 10]).toEqual([0xd8, true, true]);
  expect([...webp.data.subarray(middle, middle + 4), webp.data[3]]).toEqual([255, 0, 0, 255, 0]);
});

test('the best quality goes with a JPEG, a channel, a floor and no background', async () => {
  const { frusta, png, read } = workspace({ 'sofa.glb': SOFA });
  const best = 'render sofa.glb --size 32 --floor --quality best';
  expect(await frusta(`${best} --background transparent --out a.png --depth depth.png`)).toMatchObject(DONE);
  expect(await frusta(`${best} --quality 50 --out a.jpg`)).toMatchObject(DONE);
  const [red, green, , alpha] = png('a.png').at(16, 16);
  expect([red > 245, green < 10, alpha, png('a.png').at(0, 0)[3], read('a.jpg')[1]]).toEqual([
    true,
    true,
    255,
    0,
    0xd8,
  ]);
});

test.each([
  ['--quality good', 'expected best, or a whole number from 1 to 100'],
  ['--quality best --out a.svg', '--quality best is for a picture'],
  ['--environment cut.hdr', 'cut.hdr: the file is cut off in its pixels'],
  ['--environment a.png', 'a.png would overwrite an input'],
  ['--background environment', '--background environment needs --environment FILE'],
  ['--quality 80', '--quality N is for a picture that loses detail'],
  ['--out a.jpg --background transparent', 'a JPEG cannot be transparent'],
])('%s is refused', async (options, cause) => {
  const { frusta, list } = workspace({
    'a.obj': BRICK,
    'a.png': RED_PNG,
    'cut.hdr': '#?RADIANCE\n\n-Y 8000 +X 16000\n',
  });
  expect(await frusta(`render a.obj --size 8 ${options}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(cause),
  });
  expect(list()).toEqual(['a.obj', 'a.png', 'cut.hdr']);
});

test('view serves the environment, and puts the rest in the address', async () => {
  const { launch } = workspace({ 'sofa.glb': SOFA, 'my sky.png': RED_PNG });
  const line = ['view', 'sofa.glb', '--environment', 'my sky.png', '--floor', '--variant', '1', '--no-open'];
  const page = new URL(await launch(line).firstLine());
  expect([page.searchParams.has('floor'), page.searchParams.get('variant')]).toEqual([true, 'Deep blue']);
  const response = await fetch(new URL(page.searchParams.get('environment'), page));
  expect(new Uint8Array(await response.arrayBuffer())).toEqual(RED_PNG);
});
