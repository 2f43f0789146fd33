// All that a scene can hold, in a still.
import { box, sphere } from 'frusta/geometry';
import { seededRandom } from 'frusta/math';
import { glsl } from 'frusta/programs';
import { describe, expect, test } from 'vitest';
import { bar, colorAt, expectColor, lightFrom, stageFor, texels } from '../looks/support.ts';
import { glowing, lightAt, matte, meanGap, pbr, sheet, stillOf } from './support.ts';

const stage = await stageFor(32);
const BALL = sphere({ radius: 0.7, segments: 10 });
const QUICK = { effort: 0.1 };

/** Where no light is traced, a still is a finely supersampled frame. */
async function gapToFrame(engine) {
  const still = await stillOf(engine, QUICK);
  engine.configure({ supersample: 4 });
  const frame = engine.render();
  expect(new Set(new Uint32Array(frame.data.buffer)).size).toBeGreaterThan(2);
  return meanGap(still, frame);
}

describe('the look that the rasteriser gives', () => {
  const behind = sheet(glowing('teal'), 0.8, [0.3, 0.3, -2]);
  const before = sheet(glowing('gold'), 0.25, [-0.5, -0.5, 2]);

  test.each([
    ['Gouraud', { diffuse: 'red', specular: 1 }],
    ['flat', { shading: 'flat' }],
    ['a wireframe', { style: 'wireframe' }],
    ['points', { style: 'points', pointSize: 2 }],
    ['hidden lines', { style: 'hidden-line' }],
    ['blended Gouraud', { specular: 1, blend: 'alpha', opacity: 0.6, cull: 'none' }],
    ['blended flat', { shading: 'flat', blend: 'alpha', opacity: 0.6 }],
    ['added light', { blend: 'add', opacity: 0.3, texture: texels([255, 0, 0, 255], [0, 0, 255, 255]) }],
    ['a shader', { shader: ({ green, count }) => green.fill(1, 0, count) }],
    ['pbr with a finish', pbr({ program: glsl('void finish(inout vec4 color, Surface s) { color.rb = s.uv; }') })],
    ['edges on pbr', glowing('white', { style: 'fill-edges' })],
  ])('is kept by %s, among traced bodies', async (_, material) => {
    const engine = stage({ environment: 0 }, { mesh: BALL, material }, behind, before, lightFrom([1, 1, 2]));
    expect(await gapToFrame(engine)).toBeLessThan(2.5);
  });

  test('is kept by a scene with nothing to trace', async () => {
    const veil = sheet({ blend: 'alpha', opacity: 0.5 }, 0.5, [0.3, 0, 1]);
    expect(await gapToFrame(stage({ sky: {} }, { mesh: BALL }, veil, lightFrom([1, 1, 2])))).toBeLessThan(0.1);
  });
});

test.each([
  ['faces', { shading: 'unlit', diffuse: 'lime' }],
  ['lines', { shading: 'unlit', diffuse: 'lime', style: 'wireframe', lineWidth: 12 }],
  ['points', { shading: 'unlit', diffuse: 'lime', style: 'points', pointSize: 12 }],
])('a mirror shows classic %s that are out of view', async (_, material) => {
  const mirror = sheet(pbr({ metallic: 1, roughness: 0 }), 1, [0, 0, 0], [0, 45, 0]);
  const body = { mesh: sphere({ radius: 0.2 }), material, transform: { position: [5, 0, 0] } };
  expectColor(colorAt(await stillOf(stage({ environment: 0 }, mirror, body), QUICK)), [0, 241, 0], 35);
});

describe('bodies lie where a frame has them', () => {
  const bodies = [
    { mesh: BALL, material: glowing('orange') },
    {
      mesh: box(),
      material: glowing('teal'),
      transform: { position: [0.6, 0.5, -1], rotation: [20, 30, 0], scale: [-1, 1, 1] },
    },
  ];
  const PERSPECTIVE = { fov: 14 };

  test.each([
    ['perspective', PERSPECTIVE],
    ['frustum', { projection: 'frustum', left: -0.05, right: 0.15, bottom: -0.1, top: 0.12, near: 1 }],
    ['oblique', { projection: 'oblique', height: 3, angle: 30, depthScale: 0.5, planeDistance: 10 }],
    ['near and far', { ...PERSPECTIVE, near: 9.5, far: 11 }],
    ['viewport', { ...PERSPECTIVE, viewport: [0.25, 0, 0.75, 0.5] }],
    ['side-by-side', { ...PERSPECTIVE, stereo: { mode: 'side-by-side', convergence: 10 } }],
    ['anaglyph', { ...PERSPECTIVE, stereo: { mode: 'anaglyph', convergence: 8 } }],
  ])('through a camera: %s', async (_, camera) => {
    const engine = stage({ environment: 0, background: 0.5 }, ...bodies);
    engine.camera.remove();
    engine.spawn({ camera, transform: { position: [0, 0, 10] } });
    expect(await gapToFrame(engine)).toBeLessThan(2);
  });

  test.each([
    ['cutting planes', { cuttingPlanes: [[1, 1, 0, 0.2]] }],
    ['fog', { fog: { start: 9, end: 11, color: 'white' } }],
    ['a transparent background', { background: 'transparent' }],
    ['high range', { toneMapping: 'agx', bloom: { threshold: 0.2 } }],
    [
      'an effect',
      {
        effects: [
          { program: glsl('void mainImage(out vec4 c, vec2 p) { c = texture(iPrevious, p / iResolution.xy).bgra; }') },
        ],
      },
    ],
  ])('with %s', async (_, settings) => {
    expect(await gapToFrame(stage({ environment: 0, background: 0.5, ...settings }, ...bodies))).toBeLessThan(2);
  });

  test.each(['bend', 'slide'])('skinned and morphed: %s', async (clip) => {
    const model = bar();
    model.nodes[2].material = glowing('white', { cull: 'none' });
    const engine = stage({ environment: 0 }, { model, animation: { clip } });
    engine.advance(0.7);
    expect(await gapToFrame(engine)).toBeLessThan(1);
  });

  test('moved, painted and cut by a program', async () => {
    const program = glsl(`
      void vertex(inout Vertex v) { v.position.x += 0.4 * v.position.y; }
      void surface(inout Surface s) {
        s.emission = vec3(s.localPosition.xy + 0.5, 0.2);
        if (abs(s.position.y) < 0.125) discard;
      }`);
    expect(await gapToFrame(stage({ environment: 0 }, { mesh: BALL, material: glowing(0, { program }) }))).toBeLessThan(
      1.5,
    );
  });

  test('painted by their place on the screen, beside a classic body', async () => {
    const program = glsl('void surface(inout Surface s) { s.emission = vec3(gl_FragCoord.xy / iResolution.xy, 0.2); }');
    const engine = stage(
      { environment: 0 },
      { mesh: BALL, material: glowing(0, { program }) },
      sheet({}, 0.1, [0.8, 0.8, 0]),
    );
    expect(await gapToFrame(engine)).toBeLessThan(1.5);
  });

  test('as instances, too many to be copied', async () => {
    const random = seededRandom(5);
    const mesh = sphere({ radius: 0.3, segments: 96 });
    const within = (reach) => [0, 1, 2].map(() => reach * (2 * random() - 1));
    const crowd = Array.from({ length: 60 }, (_, index) => ({
      mesh,
      material: glowing(['#a06060', '#60a060', '#6060a0'][index % 3]),
      transform: { position: within(1), rotation: within(180), scale: within(1.2) },
    }));
    expect(await gapToFrame(stage({ environment: 0 }, ...crowd))).toBeLessThan(1.5);
  });

  test.each([1, 2, 3])('in a soup of triangles, with flawed and equal ones: seed %d', async (seed) => {
    const random = seededRandom(seed);
    const count = [3, 200, 6000][seed - 1];
    const positions = Array.from({ length: count }, () => {
      const middle = [random(), random(), random()];
      return Array.from({ length: 9 }, (_, at) => 2 * middle[at % 3] - 1 + (3 * (random() - 0.5)) / Math.sqrt(count));
    }).flat();
    positions.push(...new Array(9 * 50).fill(0.5), ...positions.slice(0, 9));
    const faces = Array.from({ length: positions.length / 9 }, (_, face) => [3 * face, 3 * face + 1, 3 * face + 2]);
    const soup = { mesh: { positions, faces }, material: glowing(0.5, { cull: 'none' }) };
    expect(await gapToFrame(stage({ environment: 0, background: 0.3 }, soup))).toBeLessThan(2.5);
  });
});

test('the noise goes, and a texture of single pixels stays', async () => {
  const stripes = texels(...Array.from({ length: 32 }, (_, x) => (x % 2 ? [255, 255, 255, 255] : [60, 60, 60, 255])));
  const ground = sheet(matte({ texture: { ...stripes, min: 'nearest' } }), 1, [0, 0, 0]);
  // Far and wide, so that its shadow is even.
  const roof = sheet(glowing(0), 20, [0, 0, 30], [180, 0, 0]);
  const picture = await stillOf(stage({ toneMapping: 'none', environment: 0.6 }, ground, roof));
  const column = (x) => Array.from({ length: 24 }, (_, y) => colorAt(picture, (x + 0.5) / 16, (y - 11.5) / 16)[0]);
  expect(Math.max(...column(1)) - Math.min(...column(1))).toBeLessThanOrEqual(4);
  expect(lightAt(picture, 0.5 / 16)[0] / lightAt(picture, 1.5 / 16)[0]).toBeCloseTo(0.045, 2);
});
