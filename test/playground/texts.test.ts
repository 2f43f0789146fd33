// What the playground reads out of a text, and writes into it.
import fc from 'fast-check';
import { createEngine } from 'frusta';
import { readScene } from 'frusta/formats';
import { glsl } from 'frusta/programs';
import { afterAll, describe, expect, test } from 'vitest';
import { locate } from '../../src/studio/playground/messages/locate.ts';
import { shaderEdits } from '../../src/studio/playground/preview/shader-edits.ts';
import { shadersOf } from '../../src/studio/playground/sandbox/shaders.ts';
import { declarationsIn } from '../../src/studio/playground/uniforms/declarations.ts';
import { writingOf } from '../../src/studio/playground/uniforms/write-value.ts';

const projectOf = (files) => ({ name: 'A', main: Object.keys(files)[0], files, tunings: [] });
const changed = (text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to);
const MAIN = 'void mainImage(out vec4 c, vec2 p) { c = vec4(1); }';

describe('uniforms', () => {
  const SOURCE = `// uniform float gone = 1.0;
uniform highp float a = max(1.0, 2.0), /* first, second; */ b; // -1..2.5
uniform ivec2 c = ivec2(1, 2); uniform uint d; uniform bool e;
uniform vec3 f[2], g
  = vec3(0.5);
${MAIN}`;

  test('their types and ranges are found past comments and commas', () => {
    const found = [...declarationsIn(SOURCE)].map(([name, { type, isArray, range }]) => [name, type, isArray, range]);
    expect(found).toEqual([
      ['a', 'float', false, [-1, 2.5]],
      ['b', 'float', false, [-1, 2.5]],
      ['c', 'ivec2', false, undefined],
      ['d', 'uint', false, undefined],
      ['e', 'bool', false, undefined],
      ['f', 'vec3', true, undefined],
      ['g', 'vec3', false, undefined],
    ]);
  });

  test('the compiler reads back whatever is written, however far the file is ahead of the shader', () => {
    const real = fc
      .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -12, max: 24 }))
      .map(([digits, power]) => Number(`${digits}e${power}`));
    const whole = fc.integer({ min: -1000, max: 1000 });
    const values = fc.record({
      a: real,
      b: real,
      c: fc.tuple(whole, whole),
      d: fc.nat(),
      e: fc.boolean(),
      g: fc.tuple(real, real, real),
    });
    fc.assert(
      fc.property(values, (wanted) => {
        let text = `const other = \`x\`, mine = \`${SOURCE}\`;`;
        for (const [name, value] of Object.entries(wanted))
          text = changed(text, writingOf(projectOf({ 'a.ts': text }), { source: SOURCE }, { name }, value)[1]);
        expect({ ...glsl(text.split('`')[3]).uniforms }).toMatchObject(wanted);
      }),
      { seed: 3, numRuns: 15 },
    );
  });

  test('an array, or one that the code assigns to, is not written', () => {
    const project = projectOf({ 'a.glsl': SOURCE });
    expect(writingOf(project, { source: SOURCE }, { name: 'f' }, [])).toBeUndefined();
    expect(writingOf(project, { source: SOURCE }, { name: 'a', isAssigned: true }, 1)).toBeUndefined();
  });

  test('a tuning holds until the code gives another value, and a colour is told as numbers', () => {
    const valuesWith = (uniforms) => {
      const [shader] = shadersOf([{ program: glsl(SOURCE, { name: 's', uniforms }), givenNames: [] }]).values();
      shader.tune([
        { shader: 's', uniform: 'b', value: 7, over: 3 },
        { shader: 's', uniform: 'd', value: 0.5, over: 0 },
      ]);
      return Object.fromEntries(shader.describe().uniforms.map(({ name, value }) => [name, value]));
    };
    const colors = [
      [1, 0, 0],
      [0, 0, 1],
    ];
    expect(valuesWith({ b: 3, f: ['red', '#00f'] })).toMatchObject({ b: 7, d: 0, f: colors });
    expect(valuesWith({ b: 4, f: colors.flat() })).toMatchObject({ b: 4, f: colors });
  });
});

describe('an edit', () => {
  const script = (source, rest = '') => `const a = \`${source}\`;${rest}`;
  const editsTo = (text, shaders = [{ key: 'a', source: MAIN }]) =>
    shaderEdits(projectOf({ 'a.ts': script(MAIN) }), projectOf({ 'a.ts': text }), shaders);

  test('inside a template goes to the running shader', () =>
    expect(editsTo(script(`${MAIN} `))).toEqual([{ key: 'a', source: `${MAIN} ` }]));

  test('needs a new run if it is outside, ends the template, or is a part of another shader too', () => {
    for (const text of [script(MAIN, ' b();'), script('` + b + `'), script('\\n'), script(`$${'{b}'}`), 'const a = `;'])
      expect(editsTo(text)).toBeUndefined();
    expect(editsTo(script(''), [{ source: MAIN }, { source: `float b; ${MAIN}` }])).toBeUndefined();
  });
});

describe('a mistake is placed', async () => {
  const engine = await createEngine({ width: 8, height: 8, threads: 1 });
  afterAll(() => engine.dispose());
  const textAt = (text, { line, column }) => text.split('\n')[line - 1].slice(column - 1);

  test.each([
    ['{ "version": 1,\n "entities": [{},\n { "light": {\n "type": "candle" } }] }', '"type": "candle" } }] }'],
    ['{ "version": 1, "entities": [],\n "materials": { "old: [wood]": {\n "shine": 1 } } }', '"shine": 1 } } }'],
    ['{ "version": 1,\n "entities": [{}\n {}] }', '{}] }'],
  ])('in a scene file: %j', async (text, expected) => {
    const load = async () => engine.load(await readScene({ name: 's.json', bytes: new TextEncoder().encode(text) }));
    const { message } = await load().catch((error) => error);
    expect(textAt(text, locate('error', { message }, projectOf({ 's.json': text })).place)).toBe(expected);
  });

  test.each([
    ['engine.spawn({\n  // one\n  children: [{}, /* two */ {\n light: { type: 1 } }],\n});', 'type: 1 } }],'],
    ['engine.configure({\n  fog: {\n  stat: 1 } });', 'stat: 1 } });'],
  ])('at the field of a call: %j', async (text, expected) => {
    const { message } = await (async () => new Function('engine', text)(engine))().catch((error) => error);
    const { place } = locate('error', { message, place: { file: 'a.ts', line: 1 } }, projectOf({ 'a.ts': text }));
    expect(textAt(text, place)).toBe(expected);
  });

  test('in a shader that was put together from pieces', () => {
    const text = `const a = \`\n  float b = nope;\n\`;\nglsl(common + a);`;
    const inShader = { file: 'program.glsl', source: 'int c;\n\n  float b = nope;\n', line: 3, column: 13 };
    expect(textAt(text, locate('error', { message: '', inShader }, projectOf({ 'a.ts': text })).place)).toBe('nope;');
  });
});
