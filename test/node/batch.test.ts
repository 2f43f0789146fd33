// Many files in one call, and calls shared out by a job runner.
import { chmodSync, existsSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { BLOCKS } from '../docs/pages.ts';
import { collada, ONE_OF_EACH } from '../formats/foreign/samples.ts';
import { installWithApt } from '../support/apt.ts';
import { CLI, start, workspace } from '../support/cli.ts';
import { BRICK, RED_PNG, SPINNING, textured } from './samples.ts';

const linesOf = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('a batch of every foreign format is drawn and reported, and a crash harms no other file', async () => {
  const loop = '<node id="loop"><instance_node url="#loop"/></node>';
  const files = {
    'loop.dae': collada({ libraries: `<library_nodes>${loop}</library_nodes>`, nodes: loop }),
    ...Object.fromEntries(ONE_OF_EACH),
    'lost\u202e.dae': collada({ image: 'oak.png' }),
  };
  const { frusta, png } = workspace(files);
  const result = await frusta(['render', ...Object.keys(files), '--json', '--size', '32', '--background', 'black']);
  const [crashed, ...drawn] = linesOf(result);
  expect(result.status).toBe(1);
  expect(crashed).toEqual({
    file: 'loop.dae',
    status: 'failed',
    outputs: [],
    error: expect.stringMatching(/^loop\.dae: /),
    warnings: [],
  });
  expect(drawn.pop()).toMatchObject({
    file: 'lost\u202e.dae',
    status: 'drawn',
    warnings: [expect.stringContaining('oak.png')],
  });
  expect(drawn).toEqual(
    ONE_OF_EACH.map(([file]) => ({ file, status: 'drawn', outputs: [`${file[0]}.png`], warnings: [] })),
  );
  const litPixels = ({ width, data }) =>
    data.filter((red, i) => i % (data.length / width ** 2) === 0 && red > 60).length;
  for (const { outputs } of drawn) expect(litPixels(png(outputs[0])), outputs[0]).toBeGreaterThan(10);
});

test('--update draws only what is missing, or older than the file or its side files', async () => {
  const inputs = { 'a.obj': BRICK, ...textured('b', 'red.png'), 'red.png': RED_PNG };
  const { frusta, path, read } = workspace(inputs);
  const age = (name, seconds) => utimesSync(path(name), 1e9 + seconds, 1e9 + seconds);
  const run = async () => {
    const result = await frusta(
      'render a.obj b.obj --update --json --size 8 --frames 2 --turntable --out {name}.gif --depth {name}.png',
    );
    return linesOf(result).map(({ status }) => status);
  };
  for (const name of Object.keys(inputs)) age(name, 0);
  expect(await run()).toEqual(['drawn', 'drawn']);
  const outputs = ['a.gif', 'a-0000.png', 'a-0001.png', 'b.gif', 'b-0000.png', 'b-0001.png'];
  const first = outputs.map(read);
  for (const name of outputs) age(name, 10);
  expect(await run()).toEqual(['skipped', 'skipped']);

  rmSync(path('a-0001.png'));
  age('red.png', 20);
  expect(await run()).toEqual(['drawn', 'drawn']);
  expect(outputs.filter((name) => statSync(path(name)).mtimeMs === 1000 * (1e9 + 10))).toEqual(['a.gif', 'a-0000.png']);
  expect(outputs.map(read)).toEqual(first);
});

/** Runs the manual's recipe that has this job log, made small, on two local workers. It is killed once, and resumed. */
async function runRecipe(log, files) {
  installWithApt('parallel');
  const place = workspace({
    ...files,
    hosts: '2/:\n',
    'bin/frusta': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
  });
  chmodSync(place.path('bin/frusta'), 0o755);
  const { code } = BLOCKS.find((block) => block.code.includes(`--joblog ${log}`));
  const small = code
    .replace(/--size \S+/, '--size 32')
    .replace(/FRAMES=\d+ STEP=\d+/, 'FRAMES=11 STEP=2')
    .replace(/-n \d+/, '-n 2');
  const script = `export HOME="$PWD" PATH="$PWD/bin:$PATH"\n${small.replace(/^parallel/m, 'exec $&')}`;
  const launch = () => start('bash', ['-c', script], place.folder);
  const jobsDone = () =>
    existsSync(place.path(log)) ? readFileSync(place.path(log), 'utf8').split('\n').length - 2 : 0;

  const killed = launch();
  await vi.waitUntil(() => jobsDone() > 0 || killed.child.exitCode !== null, { timeout: 100_000, interval: 10 });
  killed.child.kill('SIGTERM');
  await killed.ended;
  expect(jobsDone()).toBeGreaterThan(0);
  const resumed = await launch().ended;
  expect(resumed.status, resumed.stderr).toBe(0);
  const contentsOf = (folder) => place.list(folder).map((name) => [name, place.read(`${folder}/${name}`)]);
  return { ...place, contentsOf };
}

test("the manual's recipe for a folder gives the pictures of one run", async () => {
  const names = ['a', 'b c', "d's", 'e', 'f', 'g', 'h', 'i', 'j'].map((name) => `models/${name}.obj`);
  const models = Object.fromEntries(names.map((name, index) => [name, BRICK.replace('v 0 0 0', `v 0 0 -${index}`)]));
  const { frusta, contentsOf } = await runRecipe('models.log', models);
  await frusta(['render', ...names, '--size', '32', '--out', 'alone/']);
  expect(contentsOf('pictures')).toHaveLength(9);
  expect(contentsOf('pictures')).toEqual(contentsOf('alone'));
});

test("the manual's recipe for an animation gives the frames of one run", async () => {
  const { frusta, contentsOf } = await runRecipe('film.log', { 'film.json': SPINNING });
  await frusta('render film.json --size 32 --frames 11 --out alone/{frame}.png');
  expect(contentsOf('frames')).toHaveLength(11);
  expect(contentsOf('frames')).toEqual(contentsOf('alone'));
});
