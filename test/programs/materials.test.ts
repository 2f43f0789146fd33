import { box, castRay, cylinder, plane, sphere } from 'frusta';
import { mat4 } from 'frusta/math';
import { glsl } from 'frusta/programs';
import { expect, test } from 'vitest';
import { greatestDifference, pixelOf, QUARTERS, spawnCamera, start } from './support.ts';

const vertex = (body) => glsl(`uniform float amount = 1.; void vertex(inout Vertex v) { ${body} }`);
const surface = (body) => glsl(`void surface(inout Surface s) { ${body} }`);
const finish = (body) => glsl(`void finish(inout vec4 c, Surface s) { ${body} }`);
const UPRIGHT = { rotation: [90, 0, 0] };

async function stage(material, { mesh = sphere({ radius: 1.2 }), transform, light = {}, ...settings } = {}) {
  const engine = await start();
  engine.configure(settings);
  spawnCamera(engine);
  engine.spawn({ light, transform: { rotation: [-20, 30, 0] } });
  const body = engine.spawn({ mesh, material, transform });
  return { engine, body, image: engine.render() };
}

const draw = async (...args) => (await stage(...args)).image;

test.each(['unlit', 'phong', 'pbr'])('functions that change nothing leave %s as it is', async (shading) => {
  const material = { shading, diffuse: 'tan', specular: 0.5, texture: { image: QUARTERS } };
  const program = glsl(
    'void vertex(inout Vertex v) {} void surface(inout Surface s) { if (s.color.r > 2.) s.alpha = s.alpha; } void finish(inout vec4 c, Surface s) {}',
  );
  expect(greatestDifference(await draw({ ...material, program }), await draw(material))).toBe(0);
});

test.each([
  ['phong', 's.color = vec3(.2, .4, .6);', { diffuse: [0.2, 0.4, 0.6], ambient: [0.2, 0.4, 0.6] }],
  ['phong', 's.emission.g = .5;', { emission: [0, 0.5, 0] }],
  [
    'pbr',
    's.roughness = .2; s.metallic = 1.; s.color.r = 1.;',
    { roughness: 0.2, metallic: 1, diffuse: [1, 0.8, 0.8] },
  ],
])('under %s, %j is lit as the same material would be', async (shading, body, like) => {
  expect(
    greatestDifference(await draw({ shading, program: surface(body) }), await draw({ shading, ...like })),
  ).toBeLessThanOrEqual(1);
});

test.each(['gouraud', 'pbr'])('a normal that is set is lit, under %s', async (shading) => {
  const turned = await draw({ shading, program: surface('s.normal = vec3(0, 0, 3);') });
  const flat = await draw({ shading }, { mesh: plane({ size: 3 }), transform: UPRIGHT });
  expect(pixelOf(turned, 22, 30)).toEqual(pixelOf(flat, 22, 30));
});

test('a surface knows where it is', async () => {
  const at = async (value) => {
    const setting = { mesh: plane({ size: 2 }), transform: { ...UPRIGHT, position: [0.5, 0, 1] } };
    return pixelOf(
      await draw({ shading: 'unlit', program: finish(`c.rgb = vec3(${value}) / 255.;`) }, setting),
      47,
      15,
    ).slice(0, 3);
  };
  expect(await at('64. * s.position')).toEqual([62, 34, 64]);
  expect(await at('64. * s.localPosition.x, -64. * s.localPosition.z, iEntity')).toEqual([30, 34, 3]);
  expect(await at('128. * s.uv, gl_FrontFacing')).toEqual([94, 98, 1]);
  expect(await at('floor(gl_FragCoord.xy), 9. * dot(s.normal, s.toViewer)')).toEqual([47, 32, 9]);
});

test.each([1, 40])('derivatives are right on a face of %i squares a side', async (segments) => {
  const program = finish(
    'c.rgb = vec3(160. * dFdx(s.position.x), 640. * dFdy(s.uv.y), fwidth(gl_FragCoord.x + 2. * gl_FragCoord.y)) / 255.;',
  );
  const image = await draw({ shading: 'unlit', program }, { mesh: plane({ size: 2, segments }), transform: UPRIGHT });
  for (const x of [17, 30, 46]) expect(pixelOf(image, x, 20)).toEqual([10, 20, 3, 255]);
});

test('alpha blends, and fog comes after the program', async () => {
  const program = glsl(
    'void surface(inout Surface s) { s.alpha = .5; } void finish(inout vec4 c, Surface s) { c.rgb = vec3(1, 0, 0); }',
  );
  const settings = {
    background: [0, 0, 1],
    fog: { color: [0, 1, 0], start: 0, end: 20 },
    mesh: plane(),
    transform: UPRIGHT,
  };
  expect(pixelOf(await draw({ shading: 'unlit', blend: 'alpha', program }, settings), 32, 24)).toEqual([
    65, 65, 127, 255,
  ]);
});

test('what is discarded hides nothing and casts no shadow; what is moved casts its shadow from there', async () => {
  const shadeUnder = async (program) => {
    const engine = await start();
    spawnCamera(engine);
    engine.spawn({ light: { shadow: true }, transform: { rotation: [0, -45, 0] } });
    engine.spawn({
      mesh: plane({ size: 9 }),
      material: { program: surface('s.color = vec3(1);') },
      transform: UPRIGHT,
    });
    engine.spawn({
      mesh: box({ size: [0.8, 2, 0.01] }),
      material: { shading: 'unlit', diffuse: 0, program },
      transform: { position: [0, 0, 1] },
    });
    const image = engine.render();
    return [
      [32, 14],
      [32, 34],
      [48, 14],
      [48, 34],
    ].map(([x, y]) => pixelOf(image, x, y)[0] > 100);
  };
  expect(await shadeUnder(undefined)).toEqual([false, false, false, false]);
  expect(await shadeUnder(surface('if (s.position.y > 0.) discard;'))).toEqual([true, false, true, false]);
  expect(await shadeUnder(vertex('v.position.y += 1.;'))).toEqual([false, true, false, true]);
});

test('a body that is moved into view is drawn and picked there, each entity by its own place', async () => {
  const program = vertex(
    'v.position.x -= amount * iModel[3].x; v.position.z = -v.position.z; v.position.y = -v.position.y;',
  );
  const material = { shading: 'unlit', diffuse: 1, program };
  const mesh = sphere({ radius: 0.5, segments: 64 });
  const { engine, body } = await stage(material, { mesh, transform: { position: [100, 0, 0] } });
  const other = engine.spawn({ mesh, material, transform: { position: [-50, 1, 0] } });
  const hitAt = (y) => {
    const hit = castRay(engine, { origin: [0.01, y, 5], direction: [0, 0, -1] });
    return hit && [hit.entity.id, hit.distance];
  };
  expect([24, 8].map((y) => pixelOf(engine.render(), 32, y)[0])).toEqual([255, 255]);
  expect([hitAt(0.01), hitAt(1.01)]).toEqual([body, other].map(({ id }) => [id, expect.closeTo(4.5, 2)]));
  program.uniforms.amount = 0;
  expect([pixelOf(engine.render(), 32, 24)[0], hitAt(0.01)]).toEqual([0, undefined]);
});

test('vertices are moved after they are skinned', async () => {
  const mesh = cylinder({ radius: 0.2, height: 0.4 });
  const count = mesh.positions.length / 3;
  const skin = {
    joints: [1],
    inverseBindMatrices: [mat4.IDENTITY],
    vertexJoints: new Uint16Array(4 * count),
    vertexWeights: new Float32Array(4 * count).map((_, i) => Number(i % 4 === 0)),
  };
  const material = { shading: 'unlit', diffuse: 1, program: vertex('v.position.y += v.position.x;') };
  const engine = await start();
  spawnCamera(engine);
  engine.spawn({ model: { nodes: [{ mesh, skin, material }, { name: 'joint' }], animations: [], warnings: [] } });
  const shows = (x, y) => pixelOf(engine.render(), x, y)[0] > 0;
  expect([shows(32, 24), shows(48, 8)]).toEqual([true, false]);
  engine.find('joint').position = [1, 0, 0];
  engine.step();
  expect([shows(32, 24), shows(48, 8)]).toEqual([false, true]);
});

test('a vertex hands values to its surface, and one that is not finite spoils nothing else', async () => {
  const program = glsl(`
    void vertex(inout Vertex v) { v.uv2 = vec2(.2, .4); if (v.position.x > .9) v.position /= 0.; }
    void surface(inout Surface s) { s.color = vec3(s.uv2, 0); }`);
  const image = await draw(
    { shading: 'unlit', program },
    { mesh: plane({ size: 2, segments: 4 }), transform: UPRIGHT },
  );
  expect([pixelOf(image, 20, 24), pixelOf(image, 46, 24)]).toEqual([
    [51, 102, 0, 255],
    [0, 0, 0, 255],
  ]);
});

test('an edit may add a function or a discard, and an endless one is undone', async () => {
  const program = finish('c.rgb = vec3(1, 0, 0);');
  const { engine } = await stage({ program });
  const bytes = engine.stats.memoryBytes;
  const { source } = program;
  program.edit(
    'void vertex(inout Vertex v) { v.position *= .5; } void surface(inout Surface s) { if (s.position.x < 0.) discard; }',
  );
  expect([28, 36, 46].map((x) => pixelOf(engine.render(), x, 24)[0] > 0)).toEqual([false, true, false]);
  program.edit(source);
  engine.draw();
  program.edit('void surface(inout Surface s) {\n for (;;) s.alpha++; }');
  expect(() => engine.draw()).toThrow('program.glsl:2:2: this loop did not end');
  expect([pixelOf(engine.render(), 32, 24), engine.stats.memoryBytes]).toEqual([[255, 0, 0, 255], bytes]);
});
