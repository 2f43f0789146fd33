import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { bench } from '../../src/node/commands/bench.ts';
import { CLI } from '../support/cli.ts';

const folder = mkdtempSync(join(tmpdir(), 'frusta-bench-'));
afterAll(() => rmSync(folder, { recursive: true }));

const write = (name, text) => writeFileSync(join(folder, name), text);
const read = (name) => readFileSync(join(folder, name));
const QUICK = ['--size', '96x54', '--frames', '6', '--warm-up', '0', '--threads', '2'];

/** A module of the user's imports the source, so the command then has to be the source too. */
function frusta(...args) {
  if (!args.some((arg) => /\.[mc]?[jt]s$/.test(arg)))
    return spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: 'utf8' });
  const tsx = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
  const env = { ...process.env, TSX_TSCONFIG_PATH: resolve('tsconfig.json') };
  const command = ['--import', tsx, resolve('src/node/cli.ts'), ...args];
  return spawnSync(process.execPath, command, { cwd: folder, env, encoding: 'utf8' });
}

write(
  'scene.json',
  JSON.stringify({
    version: 1,
    meshes: { tile: { positions: [0, 0, 0, 1, 0, 0, 1, 1, 0], faces: [[0, 1, 2]] } },
    entities: [{ camera: {}, transform: { position: [0, 0, 3] } }, { light: {} }, { mesh: 'tile', spin: [0, 0, 200] }],
  }),
);

it('prints medians, saves the last timed frame, sweeps, and writes each report', () => {
  const files = ['--out', 'last.png', '--csv', 'a.csv', '--html', 'a.html', '--trace', 'trace.json'];
  const sweeps = ['--sweep', 'threads=1,3', '--sweep', 'size=32x16', '--sweep', 'triangles=0,800'];
  const json = JSON.parse(frusta('bench', 'scene.json', '--json', ...QUICK, ...files, ...sweeps).stdout);
  expect(json.frameMs).toBeGreaterThan(0);
  expect(Object.keys(json.systems)).toEqual(expect.arrayContaining(['input', 'compose', 'cull', 'shade', 'blit']));
  const conditions = json.sweeps.flatMap(({ points }) => points.map(({ threads, width }) => `${threads} ${width}`));
  expect(conditions).toEqual(['1 96', '3 96', '2 32', '2 96', '2 96']);
  const [bare, loaded] = json.sweeps[2].points;
  expect(loaded.work.faces - bare.work.faces).toBe(800);

  frusta('render', 'scene.json', '--size', '96x54', '--time', '0.1', '--out', 'expected.png');
  expect(read('last.png')).toEqual(read('expected.png'));
  expect(String(read('a.csv'))).toContain('scene.json,threads,3,default,96,54,3,frame');
  expect(String(read('a.html'))).toContain('Sweep over size');
  expect(JSON.parse(read('trace.json')).traceEvents.filter(({ name }) => name === 'frame 5')).toHaveLength(1);
});

const tutorial = readFileSync('docs/tutorials/cull.md', 'utf8');
const [, code] = /```js\n(.*?)```/s.exec(tutorial);
const commands = [...tutorial.matchAll(/^npx frusta (.*)$/gm)].map(([, command]) => command.split(' '));

it("keeps the tutorial's code short", () => {
  expect(code.split('\n').length + commands.length).toBeLessThan(40);
  expect(commands).toHaveLength(2);
});

it.each(commands.map((args) => [args.join(' '), args]))("runs the tutorial's frusta %s", (_, args) => {
  write('my-cull.mjs', code);
  const { stdout, stderr } = frusta(...args, ...QUICK, '--scale', '0.05');
  expect(stderr).toBe('');
  expect(stdout).toContain('B = cull=./my-cull.mjs');
  expect(stdout).toContain('The pictures are the same');
  const [, builtIn, mine] = /clusters after cull +(\d+) +(\d+)/.exec(stdout).map(Number);
  expect(mine).toBeGreaterThan(builtIn);
});

it("catches the tutorial's mistake, and only that", () => {
  const picturesWith = (source) => {
    write('town-cull.mjs', source);
    const args = ['stress:town', '--scale', '0.02', '--vs', 'cull=./town-cull.mjs', '--json', ...QUICK];
    return JSON.parse(frusta('bench', ...args).stdout).pictures;
  };
  expect(picturesWith(code).same).toBe(true);
  expect(picturesWith(code.replace('-radius', 'radius')).same).toBe(false);
});

it("names a user's system that throws", () => {
  write('broken.mjs', 'export default () => { throw new Error("oops"); };');
  const { status, stderr } = frusta('bench', 'scene.json', '--vs', 'spin=./broken.mjs', ...QUICK);
  expect(stderr).toBe('error: scene.json: the system "spin" (./broken.mjs) failed: oops\n');
  expect(status).toBe(1);
});

it.each([
  ['stress:none', 'there is no stress scene "none"'],
  ['stress:town --sweep colour=1', '--sweep: expected threads='],
  ['stress:town --sweep threads=1,,2', '--sweep: expected a whole number'],
  ['stress:town --timer-cost --vs cull=plain', '--timer-cost does not go with'],
  ['stress:town --scale 0.001 --vs cull=none', '"cull" has no variant "none"'],
  ['scene.json --sweep scale=1,2', 'scene.json: only a stress scene has a scale'],
])('refuses bench %s', async (args, message) => {
  await expect(bench(args.split(' '))).rejects.toThrow(message);
});

it('writes over neither its scene nor another of its outputs', () => {
  const before = read('scene.json');
  expect(frusta('bench', 'scene.json', ...QUICK, '--trace', 'scene.json').stderr).toContain('would overwrite an input');
  expect(frusta('bench', 'scene.json', ...QUICK, '--csv', 'b', '--html', 'b').stderr).toContain(
    'another of its outputs',
  );
  expect(read('scene.json')).toEqual(before);
});

it('loads physics for a scene that has a body', () => {
  write(
    'fall.json',
    JSON.stringify({ version: 1, entities: [{ camera: {} }, { mesh: { shape: 'box' }, body: 'dynamic' }] }),
  );
  expect(JSON.parse(frusta('bench', 'fall.json', '--json', ...QUICK).stdout).systems.physics).toBeGreaterThan(0);
});
