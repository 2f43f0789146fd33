import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';

const FILES = {
  'ramp.glsl': 'void mainImage(out vec4 c, in vec2 at) { c = vec4(floor(at) / 15., iTime, 1); }',
  'wrong.glsl': 'void mainImage(out vec4 c, in vec2 at) {\n  c = colour;\n}',
  'drift.glsl': 'inout vec3 position; in float pace; void update() { position.x += pace; }',
  'drift.mjs': `export default ({ components: { Transform }, columns: { pace } }) => {
    for (let id = 0; id < 8; id++) Transform.position.x[id] += pace.x[id] || 0;
  };`,
  'drifting.json': {
    version: 1,
    systems: [{ name: 'drift', program: 'drift.glsl' }],
    entities: [
      { camera: {}, transform: { position: [0, 0, 5] } },
      { mesh: { shape: 'box' }, material: { shading: 'unlit' }, columns: { pace: 0.125 } },
    ],
  },
};

test('a picture in GLSL gives a PNG, a sequence and a GIF', async () => {
  const { frusta, png, read } = workspace(FILES);
  await frusta('render ramp.glsl --size 16 --time 0.2');
  expect([png('ramp.png').at(0, 15), png('ramp.png').at(15, 12)].map((pixel) => pixel.slice(0, 3))).toEqual([
    [0, 0, 51],
    [255, 51, 51],
  ]);
  await frusta('render ramp.glsl --size 16 --frames 3 --fps 5 --out {frame}.png');
  expect([0, 1, 2].map((frame) => png(`000${frame}.png`).at(0, 0)[2])).toEqual([0, 51, 102]);
  await frusta('render ramp.glsl --size 16 --frames 3 --out ramp.gif');
  expect(read('ramp.gif').toString('latin1', 0, 6)).toBe('GIF89a');
});

test("--use swaps a scene's own system", async () => {
  const { frusta, read } = workspace({ ...FILES, 'still.glsl': 'inout vec3 position; void update() {}' });
  const render = 'render drifting.json --size 32 --time 0.2 --out';
  await frusta(`${render} own.png`);
  await frusta(`${render} twin.png --use drift=./drift.mjs`);
  await frusta(`${render} still.png --use drift=still.glsl`);
  expect(read('twin.png')).toEqual(read('own.png'));
  expect(read('still.png')).not.toEqual(read('own.png'));
});

test('a mistake names its place and shows its line', async () => {
  const { status, stderr } = await workspace(FILES).frusta('render wrong.glsl');
  expect(status).toBe(1);
  expect(stderr).toMatch(/wrong\.glsl:2:7.*colour.*c = colour;/s);
});

test('bench takes a picture, and races a system in GLSL against one in JavaScript', async () => {
  const { frusta } = workspace(FILES);
  const quick = '--size 64x36 --frames 6 --warm-up 0';
  expect(await frusta(`bench ramp.glsl ${quick}`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('programs'),
  });
  expect(await frusta(`bench drifting.json ${quick} --vs drift=./drift.mjs`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('drift.mjs'),
  });
});
