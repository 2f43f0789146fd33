import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { CLI, start, workspace } from '../support/cli.ts';
import { BRICK, TWO_SQUARES } from './samples.ts';

test('the script runs by itself, and tells its version', async () => {
  expect(await start(CLI, ['--version']).ended).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

test.each(['render', 'info', 'convert', 'view'])(
  'every option of %s is in its help and in the manual',
  async (command) => {
    const { status, stdout } = await workspace().frusta(`${command} --help`);
    const manual = readFileSync(new URL('../../docs/reference/command-line.md', import.meta.url), 'utf8');
    expect(status).toBe(0);
    expect(stdout).toContain(`Usage: frusta ${command} FILE`);
    expect(stdout).toContain('--root FOLDER');
    for (const [name] of stdout.matchAll(/(?<=^ {2})--[\w-]+/gm)) expect(manual).toContain(`\`${name}`);
  },
);

test.each([
  ['paint brick.obj', 'there is no command "paint"'],
  ['render', 'expected a file'],
  ['render brick.obj --colour red', 'there is no option --colour'],
  ['render brick.obj --out --size 8', '--out needs a value'],
  ['render brick.obj --size 9000x1', '--size: expected a size from 1x1 to 8192x8192, found "9000x1"'],
  ['render brick.obj --time 1,5', '--time: expected a number'],
  ['render brick.obj --out brick.tif', 'ends in .png, .jpg, .webp, .gif, .svg or /'],
  ['render brick.obj --use depth=magic', '"depth" has no variant "magic"'],
  ['render brick.obj --animation walk', 'brick.obj: there is no clip "walk"'],
  ['render brick.obj --frames 3 --range 3-4', 'the last is 2'],
  ['render brick.obj cut.json --out one.png', 'put {name} in it'],
  ['render absent.obj', 'absent.obj: there is no such file'],
  ['render cut.json', 'cut.json: line 1'],
  ['info .', '.: this is a folder'],
  ['info wrong.json', 'wrong.json: entities[0].spin'],
  ['info newer.json', 'version 2'],
  ['convert brick.obj --out brick.obj', 'would overwrite an input'],
])('"%s" fails in one line and writes nothing', async (line, cause) => {
  const files = {
    'brick.obj': BRICK,
    'cut.json': '{"version": 1, "enti',
    'newer.json': { version: 2 },
    'wrong.json': { version: 1, entities: [{ spin: 'fast' }] },
  };
  const { frusta, list } = workspace(files);
  const { status, stdout, stderr } = await frusta(line);
  expect(stderr).toContain(cause);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect([status, stdout, list()]).toEqual([1, '', Object.keys(files)]);
});

test('info counts and bounds a model', async () => {
  const { frusta } = workspace({ 'brick.obj': BRICK });
  const summary = JSON.parse((await frusta('info brick.obj --json')).stdout);
  expect(summary).toMatchObject({ triangles: 12, bounds: { min: [0, 0, 0], max: [2, 4, 6] }, warnings: [] });
  expect((await frusta('info brick.obj')).stdout).toMatch(/size +2 x 4 x 6/);
});

test.each(['obj', 'stl', 'glb', 'xml', 'tri'])(
  "a scene's visible meshes and models are saved in place as %s",
  async (ending) => {
    const entities = [
      { parent: 'later', model: 'brick.obj' },
      ...TWO_SQUARES.entities,
      { name: 'later', transform: { position: [10, 0, 0], scale: 2 } },
      { mesh: 'square', visible: false, transform: { position: [0, -50, 0] } },
    ];
    const { frusta } = workspace({ 'brick.obj': BRICK, 'scene.json': { ...TWO_SQUARES, entities } });
    const { status, stderr } = await frusta(`convert scene.json --out saved.${ending}`);
    expect([status, stderr.split('\n')[0]]).toEqual([
      0,
      'warning: scene.json: left out: its settings; its invisible entities',
    ]);
    const summary = JSON.parse((await frusta(`info saved.${ending} --json`)).stdout);
    expect(summary).toMatchObject({ triangles: 16, bounds: { min: [-3, -1, 0], max: [14, 8, 12] } });
  },
);

test("a file's control characters never reach the terminal", async () => {
  const name = 'a\x1b[2J\x9b\u202eb';
  const scene = {
    version: 1,
    entities: [
      { name, camera: {} },
      { mesh: { shape: 'box' }, material: { texture: { file: name } } },
    ],
  };
  const { frusta } = workspace({ 'scene.json': scene });
  const [text, json] = [await frusta('info scene.json'), await frusta('info scene.json --json')];
  expect(text.stderr).toContain('warning: scene.json');
  expect(text.stdout + text.stderr + json.stdout).toMatch(/^[ -~\n]+$/);
  expect(JSON.parse(json.stdout).cameras).toEqual([{ name }]);
});

test("info and convert put a scene's bodies where their steps do, shear and all", async () => {
  const steps = {
    model: [{ rotate: 45, axis: 'z' }, { scale: [2, 1, 1], about: [1, 0, 0] }, { translate: [0, 5, 0] }],
  };
  const entities = [
    { name: 'arm', steps },
    { parent: 'arm', mesh: { shape: 'box', size: [Math.SQRT2, Math.SQRT2, 2] } },
  ];
  const { frusta } = workspace({ 'arm.json': { version: 1, entities } });
  await frusta('convert arm.json --out arm.stl');
  for (const file of ['arm.json', 'arm.stl']) {
    const { min, max } = JSON.parse((await frusta(`info ${file} --json`)).stdout).bounds;
    expect([...min, ...max]).toEqual([-3, 4, -1, 1, 6, 1].map((value) => expect.closeTo(value, 5)));
  }
});
