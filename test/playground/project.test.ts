import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SCENE_GROUPS } from '../../scenes/index.ts';
import { bundleOf } from '../../src/studio/playground/host/bundle.ts';
import { isFileName, readProject } from '../../src/studio/playground/project/project.ts';
import { fragmentOf, projectIn } from '../../src/studio/playground/share/address.ts';
import { EXAMPLE_GROUPS } from '../../tools/playground-examples.ts';

const projectOf = (files, name = 'A') => ({ name, main: Object.keys(files)[0], files, tunings: [] });
const examples = EXAMPLE_GROUPS.flatMap((group) => group.examples);

async function fragmentWith(json) {
  const packed = await new Response(
    new Blob([json]).stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  return `#code=${Buffer.from(packed).toString('base64url')}`;
}

test('any text comes back from an address, also with a full stop after it', () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: 'binary' }), fc.string({ unit: 'binary' }), async (name, text) => {
      const project = projectOf({ 'main.ts': text, 'größe/a.glsl': name }, name);
      expect(await projectIn(`${await fragmentOf(project)}).`)).toEqual(project);
    }),
    { seed: 1, numRuns: 30 },
  ));

test('an address of the first kind opens', async () => {
  const fragment = await fragmentWith('{"version":1,"name":"A","main":"a.js","files":{"a.js":"1"},"tunings":[]}');
  expect(await projectIn(fragment)).toEqual(projectOf({ 'a.js': '1' }));
});

test('an address that is cut short, too large or from a later release says so', async () => {
  const whole = await fragmentOf(examples[0].project);
  for (const length of [6, 7, 40, whole.length - 4])
    await expect(projectIn(whole.slice(0, length))).rejects.toThrow('cut short');
  await expect(projectIn(await fragmentWith(' '.repeat(3e6)))).rejects.toThrow('larger than the 1 MB');
  await expect(fragmentOf(projectOf({ 'a.js': ' '.repeat(1e6) }))).rejects.toThrow('larger than the 1 MB');
  await expect(projectIn(await fragmentWith('{"version":2}'))).rejects.toThrow('newer release');
});

test('data of any other shape is refused with a reason', () => {
  const good = { version: 1, ...projectOf({ 'a.js': '' }) };
  const field = fc.constantFrom('version', 'main', 'files');
  fc.assert(
    fc.property(field, fc.jsonValue(), (name, value) => {
      fc.pre(value !== 1);
      expect(() => readProject({ ...good, [name]: value })).toThrow(/^it /);
    }),
    { seed: 2 },
  );
  expect(() => readProject({ ...good, tunings: [null] })).toThrow('damaged');
});

test.each(['../a.ts', '/a.ts', 'a/../b.ts', 'a\\b.ts', "a'.ts", '.ts', 'a.html', '__proto__'])(
  'no file can be called %s',
  (name) => expect(isFileName(name)).toBe(false),
);

test('types go, and every line stays where it was', () => {
  const text =
    "import type { A } from 'a';\ninterface B {\n  c: A;\n}\nconst d = <T,>(e: T): T =>\n  e;\nd(1 as number);";
  const lines = bundleOf(projectOf({ 'a.ts': text })).files['a.ts'].split('\n');
  expect(lines.map((line) => line.replaceAll(' ', ''))).toEqual(['', '', '', '', 'constd=(e)=>', 'e;', 'd(1);']);
});

test('the gallery has every scene but the games and the stress tests, each a project that can be kept and run', () => {
  const { Games: _games, 'Stress tests': _stress, ...groups } = SCENE_GROUPS;
  const names = [...Object.values(groups).flat(), { name: 'joints' }, { name: 'vehicle' }].map(({ name }) => name);
  expect(examples.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  expect(new Set(examples.map(({ name }) => name)).size).toBe(examples.length);
  for (const { project } of examples) {
    expect(readProject({ version: 1, ...project })).toEqual(project);
    expect(bundleOf(project)).toHaveProperty('files');
  }
});
