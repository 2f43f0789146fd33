import { box, plane } from 'frusta';
import { glsl, ProgramError, paintedImage } from 'frusta/programs';
import { describe, expect, test } from 'vitest';
import { greatestDifference, picture, pixelOf, QUARTERS, spawnCamera, start } from './support.ts';

async function drawn(program, options) {
  const engine = await start(options);
  engine.configure({ picture: program });
  return engine.render();
}

describe('a picture', () => {
  test('has its first pixel at the bottom left, at any size, and is opaque', async () => {
    const image = await drawn(picture('c = vec4(floor(p) / 255., fract(p.x), 0);'), {
      width: 131,
      height: 67,
      threads: 3,
    });
    const expected = Array.from({ length: 131 * 67 }, (_, place) => [
      place % 131,
      66 - Math.floor(place / 131),
      128,
      255,
    ]);
    expect([...image.data]).toEqual(expected.flat());
  });

  test('knows the time, the frame and the mouse', async () => {
    const engine = await start();
    engine.configure({
      picture: picture('c.rgb = p.x < 1. ? vec3(iTime * 100., iFrame, iResolution.y) / 255. : iMouse.xyz / 255.;'),
    });
    engine.input.point([0.25, 0.25]);
    engine.input.press('MouseLeft');
    engine.step(10);
    const image = engine.render();
    expect([pixelOf(image, 0, 0), pixelOf(image, 9, 0)]).toEqual([
      [20, 10, 48, 255],
      [16, 36, 16, 255],
    ]);
  });

  test('takes derivatives', async () => {
    expect(
      pixelOf(
        await drawn(picture('c.rgb = vec3(dFdx(3. * p.x), dFdy(5. * p.y), fwidth(p.x - 8. * p.y)) / 255.;')),
        5,
        7,
      ),
    ).toEqual([3, 5, 9, 255]);
  });

  test('samples textures by their own filters and wrapping, and never outside them', async () => {
    const at = async (lookup, sampling) =>
      pixelOf(await drawn(picture(`c = ${lookup};`, '', { iChannel0: { image: QUARTERS, ...sampling } })), 0, 0);
    expect(await at('texture(iChannel0, vec2(.25))')).toEqual([255, 0, 0, 255]);
    expect(await at('texture2D(iChannel0, vec2(.5, .25))')).toEqual([128, 128, 0, 255]);
    expect(await at('texture(iChannel0, vec2(.51, .25))', { mag: 'nearest' })).toEqual([0, 255, 0, 255]);
    expect(await at('texture(iChannel0, vec2(1.25))', { wrap: 'clamp' })).toEqual([255, 255, 255, 255]);
    expect(await at('texture(iChannel0, vec2(-.25, 1.25))', { wrap: 'mirror' })).toEqual([0, 0, 255, 255]);
    expect(await at('texture(iChannel0, p + .25)')).toEqual([128, 128, 128, 255]);
    expect(await at('textureLod(iChannel0, vec2(.25), .5)')).toEqual([192, 64, 64, 255]);
    expect(await at('textureProjOffset(iChannel0, vec3(.5, .5, 2), ivec2(1, 0))')).toEqual([0, 255, 0, 255]);
    expect(await at('texelFetch(iChannel0, ivec2(-9, 1 << 30), -3)')).toEqual([0, 0, 255, 255]);
    expect(await at('vec4(vec2(textureSize(iChannel0, 1)), iChannelResolution[0].x, 0) / 255.')).toEqual([
      1, 1, 2, 255,
    ]);
    expect(await at('textureLod(iChannel0, vec2(p.x / 0., sqrt(-p.x)), sqrt(-p.x))', { wrap: 'clamp' })).toEqual([
      0, 255, 0, 255,
    ]);
  });

  test('lies behind bodies, and on them', async () => {
    const engine = await start();
    const lava = picture('c = vec4(step(.5, uv), heat, 1);', 'uniform float heat;');
    engine.configure({ picture: picture('c = vec4(0, 0, 1, 1);') });
    spawnCamera(engine);
    engine.spawn({
      mesh: plane({ size: 2 }),
      material: { shading: 'unlit', diffuse: 1, texture: { image: paintedImage(lava, [32, 32]) } },
      transform: { rotation: [90, 0, 0] },
    });
    expect(
      [
        [1, 1],
        [40, 32],
        [24, 16],
      ].map(([x, y]) => pixelOf(engine.render(), x, y)),
    ).toEqual([
      [0, 0, 255, 255],
      [255, 0, 0, 255],
      [0, 255, 0, 255],
    ]);
    lava.uniforms.heat = 1;
    expect(pixelOf(engine.render(), 40, 32)).toEqual([255, 0, 255, 255]);
  });

  test('may not show what it paints', async () => {
    const program = picture('c = texture(iChannel0, uv);');
    program.uniforms.iChannel0 = { image: paintedImage(program) };
    await expect(drawn(program)).rejects.toThrow('cannot show the image that it paints');
  });
});

describe('uniforms', () => {
  const DECLARED =
    'struct Lamp { vec3 tint; bool on; }; uniform Lamp lamps[2]; uniform mat2 turn; uniform int which = 1; uniform float list[3];';
  const program = () => picture('c.rgb = lamps[which].on ? lamps[which].tint : vec3(turn[1], list[which]);', DECLARED);

  test('are plain values', async () => {
    const engine = await start();
    engine.configure({ picture: program() });
    const { uniforms } = engine.settings.picture;
    expect(uniforms).toEqual({
      lamps: Array(2).fill({ tint: [0, 0, 0], on: false }),
      turn: [0, 0, 0, 0],
      which: 1,
      list: [0, 0, 0],
    });
    Object.assign(uniforms, {
      lamps: [{ tint: 'red', on: true }, {}],
      turn: [
        [0, 0],
        [0.2, 0.4],
      ],
      list: Float32Array.of(0, 1, 0),
    });
    expect(pixelOf(engine.render(), 0, 0)).toEqual([51, 102, 255, 255]);
    uniforms.which = 0;
    expect(pixelOf(engine.render(), 0, 0)).toEqual([255, 0, 0, 255]);
  });

  test.each([
    ['whch', 1, 'uniforms.whch: there is no such uniform; did you mean "which"?'],
    ['which', 1.5, 'uniforms.which: expected an int, found 1.5'],
    ['turn', [1, 2], 'expected a mat2'],
    ['list', [0, Number.NaN, 0], 'uniforms.list[1]: expected a float'],
    ['lamps', [{}, { tnt: 1 }], 'uniforms.lamps[1].tnt: there is no such field'],
  ])('refuse %s = %j', (name, value, complaint) => {
    expect(() => Object.assign(program().uniforms, { [name]: value })).toThrow(complaint);
  });
});

describe('effects', () => {
  async function scene(effects, options) {
    const engine = await start(options);
    engine.configure({ background: [0, 0.2, 0], effects });
    spawnCamera(engine);
    const cube = engine.spawn({
      mesh: box({ size: 2 }),
      material: { shading: 'unlit', diffuse: [1, 0, 0] },
      transform: { rotation: [0, 0, 20] },
    });
    return { engine, cube, image: engine.render() };
  }

  test('a pass that copies changes nothing', async () => {
    const copy = { program: picture('c = texture(iPrevious, uv);') };
    expect(greatestDifference((await scene([copy, copy])).image, (await scene([])).image)).toBe(0);
  });

  test('read the depth, the normal and the entity', async () => {
    const { image, cube } = await scene(
      [
        {
          program: picture(
            'c.rgb = vec3(min(sceneDepth(uv), 255.), 100. * sceneNormal(uv).z, sceneEntity(uv)) / 255.;',
          ),
        },
      ],
      { threads: 2 },
    );
    expect([pixelOf(image, 32, 24), pixelOf(image, 1, 1)]).toEqual([
      [9, 100, cube.id, 255],
      [255, 0, 0, 255],
    ]);
  });

  test('read the frame, the pass before and those with a name, each of its own size', async () => {
    const { image } = await scene([
      { program: picture('c = vec4(iResolution.xy / 255., 0, 1);'), name: 'small', scale: 0.25 },
      { program: picture('c = vec4(1);') },
      {
        program: picture(
          'c.rgb = vec3(texture(small, uv).x, texture(iPrevious, uv).g, texture(iScene, uv).r);',
          'uniform sampler2D small;',
        ),
      },
    ]);
    expect([pixelOf(image, 32, 24), pixelOf(image, 1, 1)]).toEqual([
      [16, 255, 255, 255],
      [16, 255, 0, 255],
    ]);
  });

  test('what reads the frame is no background', async () => {
    await expect(drawn(picture('c.r = sceneDepth(uv);'))).rejects.toThrow('can only be an effect');
  });
});

describe('a bad program', () => {
  const ENDLESS = 'uniform float step;\nvoid mainImage(out vec4 c, vec2 p) {\n  while (c.g < 1.) c.g += step;\n}';

  test.each([1, 3])(
    'that loops for ever is an error with a line, and the engine lives on (%i threads)',
    async (threads) => {
      const warnings = [];
      const engine = await start({ width: 640, height: 360, threads, onWarning: (one) => warnings.push(one) });
      const program = glsl(ENDLESS, { name: 'loop.glsl' });
      engine.configure({ picture: program });
      expect(() => engine.draw()).toThrow('loop.glsl:3:3: this loop did not end');
      expect(pixelOf(engine.render(), 0, 0)).toEqual([0, 0, 0, 255]);
      program.uniforms.step = 0.5;
      expect(pixelOf(engine.render(), 0, 0)).toEqual([0, 255, 0, 255]);
      expect([warnings, engine.stats.threads]).toEqual([[], threads]);
    },
  );

  test('leaves the last good one running', async () => {
    const engine = await start();
    const program = picture('c.r = level;', 'uniform float level;', { level: 0.2 });
    engine.configure({ picture: program });
    const { source } = program;
    engine.draw();
    expect(() => program.edit('void mainImage(out vec4 c, vec2 p) { c = p; }')).toThrow(ProgramError);
    expect(() => program.edit('void update() {}')).toThrow('a picture cannot become a system');
    program.edit(ENDLESS);
    expect(() => engine.draw()).toThrow('did not end');
    expect([program.source, pixelOf(engine.render(), 0, 0)]).toEqual([source, [51, 0, 0, 255]]);
    program.edit(source.replace('c.r', 'c.b'));
    expect(pixelOf(engine.render(), 0, 0)).toEqual([0, 0, 51, 255]);
  });
});

test('edits and resets leave no memory behind', async () => {
  const engine = await start();
  const round = (number) => {
    const program = picture('c = texture(iPrevious, uv);');
    engine.configure({
      effects: [{ program }, { program }],
      picture: picture('c = texture(iChannel0, uv);', '', { iChannel0: { image: paintedImage(picture('')) } }),
    });
    engine.draw();
    program.edit(`${program.source} // ${number}`);
    engine.draw();
    engine.reset();
    return engine.stats.memoryBytes;
  };
  expect(round(2)).toBe(round(1));
});
