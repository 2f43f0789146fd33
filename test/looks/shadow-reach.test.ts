// Shadows that take more than one map: a point light's cube, and cascades.
import { box, plane, sphere } from 'frusta';
import { vec3 } from 'frusta/math';
import { describe, expect, test } from 'vitest';
import { colorAt, lightFrom, square, stageFor } from './support.ts';

const SIDE = 160;
const stage = await stageFor(SIDE);
const DARK = { ambient: 0, environment: 0 };
const MATTE = { shading: 'pbr', roughness: 1 };

/** A scene seen through a camera of its own. */
function view(camera, transform, ...entities) {
  const engine = stage();
  engine.reset();
  engine.configure(DARK);
  const eye = engine.spawn({ camera, transform });
  for (const entity of entities) engine.spawn(entity);
  return { engine, eye };
}

const darkened = (open, shaded) => open.data.filter((value, i) => value - shaded.data[i] > 8).length / 3;
const mapsOf = (engine) => [...engine.world.shadowMaps.values()].flatMap(({ maps }) => maps);

describe('a point light', () => {
  const lamp = (shadow, more = {}) => ({ light: { type: 'point', shadow, ...more } });
  const WAYS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => [x, y, z]))).toSpliced(13, 1);

  // Along the axes a shadow lies on one face of the cube; in the other ways it lies across two or three.
  test.each([
    ['pbr', true],
    ['phong', { classic: true }],
  ])('casts a round shadow on %s in all 26 ways', (shading, shadow) => {
    for (const way of WAYS.map(vec3.normalize)) {
      const along = (distance) => ({ position: vec3.scale(way, distance), lookAt: vec3.scale(way, 10) });
      const wall = { mesh: square(3), material: { shading, roughness: 1 }, transform: along(4) };
      const ball = { mesh: sphere({ radius: 0.125, segments: 32 }), transform: along(1) };
      const { engine } = view({ projection: 'orthographic', height: 2 }, along(2), wall, ball, lamp(shadow));
      const image = engine.render();
      const ring = (radius) =>
        Array.from(
          { length: 16 },
          (_, i) => colorAt(image, radius * Math.cos(i * 0.393), radius * Math.sin(i * 0.393))[0],
        );
      expect(Math.max(...[0, 0.15, 0.3, 0.45].flatMap(ring)), `${way}`).toBe(0);
      expect(Math.min(...ring(0.56)), `${way}`).toBeGreaterThan(180);
    }
  });

  test.each([100, 512])('with maps of %d leaves a room unshaded, and lets no light out of it', (size) => {
    const room = {
      mesh: box({ size: [9, 3, 7] }),
      material: { ...MATTE, cull: 'none' },
      transform: { position: [1, 0.6, -1] },
    };
    const inside = (shadow) => view({ fov: 140 }, { position: [-2, 0, 2], lookAt: [3, -1, -4] }, room, lamp(shadow));
    const open = inside(false).engine.render();
    expect(darkened(open, inside({ size }).engine.render())).toBeLessThan(SIDE);
    const ground = { mesh: plane({ size: 60 }), material: MATTE, transform: { position: [0, -4, 0] } };
    const roof = { ...room, material: { shading: 'unlit', diffuse: 0, castShadows: true } };
    const outside = view({ fov: 120 }, { position: [0, 14, 1], lookAt: [0, 0, 0] }, roof, ground, lamp({ size }));
    expect(outside.engine.render().data.some((value, i) => i % 4 < 3 && value > 0)).toBe(false);
  });

  test('does not make a lone wall shade itself, however flat the light falls', () => {
    for (const height of [2, 0.3, 0.05]) {
      const draw = (shadow) =>
        stage(
          DARK,
          { mesh: square(2), material: MATTE },
          lightFrom([0.2, 0.1, height], lamp(shadow, { intensity: 4 }).light),
        ).render();
      expect(darkened(draw(false), draw(true))).toBe(0);
    }
  });

  test('shines out of its own unlit bulb, and shades up to its range', () => {
    const bulb = {
      mesh: sphere({ radius: 0.05 }),
      material: { shading: 'unlit' },
      transform: { position: [-0.5, 0, 1] },
    };
    const tile = { mesh: square(0.1, 0.5) };
    const image = stage(DARK, { mesh: square(2), material: MATTE }, tile, {
      ...bulb,
      ...lamp(true, { range: 2 }),
    }).render();
    expect([colorAt(image, 0.5, 0)[0], colorAt(image, 0.5, 0.4)[0] > 100]).toEqual([0, true]);
  });

  test('leaves classic materials as they are beside pbr ones too', () => {
    const bodies = [
      { mesh: square(2), material: { shading: 'phong' } },
      { mesh: square(0.1, 0.5), material: { shading: 'pbr' } },
    ];
    const floorUnder = (shadow) =>
      colorAt(stage(DARK, ...bodies, lightFrom([-0.5, 0, 1], lamp(shadow).light)).render(), 0.5, 0);
    expect(floorUnder(true)).toEqual(floorUnder(false));
    expect(floorUnder({ classic: true })).toEqual([0, 0, 0, 255]);
  });

  test('leaves classic materials as they are unless it is told otherwise, and then draws no map', () => {
    const draw = (shadow) =>
      stage(DARK, { mesh: square(2) }, { mesh: square(0.1, 0.5) }, lightFrom([-1, 0, 1], lamp(shadow).light));
    const open = draw(false).render();
    const engine = draw({ size: 64 });
    expect(Buffer.compare(engine.render().data, open.data)).toBe(0);
    expect(mapsOf(engine)).toEqual([]);
  });
});

describe('cascades', () => {
  const LENS = { fov: 50, near: 0.1, far: 2000 };
  const ground = { mesh: plane({ size: 3000 }), material: MATTE };
  const sun = (shadow, from = [0, 1, 0.001]) => lightFrom(from, { shadow });
  /** The camera is below it, so only its shadow shows, with an edge along x = 0. */
  const roof = { mesh: box({ size: [900, 1, 1800] }), transform: { position: [450, 600, 0] } };
  const tower = { mesh: box({ size: 5 }), transform: { position: [-900, 2.5, 900] } };
  const rowOf = ({ data }, y) => Array.from({ length: SIDE }, (_, x) => data[4 * (y * SIDE + x)]);

  test('keep an edge sharp from the feet to the horizon, where one map blurs it away', () => {
    const widestBlur = (shadow) => {
      const image = view(
        LENS,
        { position: [0, 1.7, 0], rotation: [-20, 0, 0] },
        ground,
        roof,
        tower,
        sun(shadow),
      ).engine.render();
      const rows = Array.from({ length: SIDE - 20 }, (_, y) => rowOf(image, 20 + y));
      return Math.max(
        ...rows.map((row) => row.filter((value, x) => Math.abs(value - (x < SIDE / 2 ? 200 : 0)) > 60).length),
      );
    };
    expect(widestBlur({ cascades: true })).toBeLessThanOrEqual(3);
    expect(widestBlur(true)).toBeGreaterThan(SIDE / 3);
  });

  test.each([0.05, 0.3, 2])('show no seam and no acne, in the light or out of it, with the sun %d high', (height) => {
    const from = { position: [3, 2, 0], rotation: [-15, 30, 0] };
    const draw = (shadow, ...more) =>
      view(
        LENS,
        from,
        ground,
        tower,
        { ...tower, transform: { position: [900, 0, -900] } },
        ...more,
        sun(shadow, [1, height, 0.4]),
      ).engine.render();
    const block = (position) => ({ mesh: box({ size: 3 }), material: MATTE, transform: { position } });
    const buried = [block([0, -3, -5]), block([-20, -9, -60])];
    const [open, shaded] = [draw(false, ...buried), draw({ size: 256, cascades: true }, ...buried)];
    expect(open.data.filter((value, at) => Math.abs(value - shaded.data[at]) > 1)).toHaveLength(0);
    const lid = { mesh: plane({ size: 1e4 }), transform: { position: [0, 100, 0] } };
    expect(draw({ size: 256, cascades: true }, lid).data.some((value, i) => i % 4 < 3 && value > 0)).toBe(false);
  });

  test('hold shadows still, and their maps too, while the camera moves and turns', () => {
    const posts = Array.from({ length: 30 }, (_, i) => ({
      mesh: box({ size: [0.3, 2, 0.3] }),
      transform: { position: [(i % 6) - 2.5, 1, -3 - Math.floor(i / 6)], rotation: [0, 20 * i, 0] },
    }));
    const light = sun({ size: 256, cascades: true }, [1, 1, 0.3]);
    const { engine, eye } = view(LENS, { position: [0, 1.7, 0] }, ground, tower, ...posts, light);
    engine.spawn({
      camera: { fov: 30, viewport: [0, 0, 1, 1] },
      transform: { position: [0, 9, -4], lookAt: [0, 0, -5] },
    });
    let last = engine.render();
    let [drawn, maps, jump] = [0, 0, 0];
    for (let step = 1; step <= 40; step++) {
      eye.set({ transform: { position: [0.01 * step, 1.7, -0.01 * step], rotation: [0, 0.1 * step, 0] } });
      const image = engine.render();
      for (let i = 0; i < image.data.length; i += 4) jump = Math.max(jump, Math.abs(image.data[i] - last.data[i]));
      drawn += mapsOf(engine).filter(({ redrawn }) => redrawn > 0).length;
      maps += mapsOf(engine).length;
      last = image;
    }
    // Only the handover between two cascades moves, and that gradually.
    expect(jump).toBeLessThan(16);
    expect(drawn).toBeGreaterThan(0);
    expect(drawn).toBeLessThan(maps / 10);
  });

  test('are as many as are of use, or as are allowed, and end at a distance', () => {
    const look = (shadow, ...bodies) => {
      const { engine } = view(LENS, { position: [0, 1.7, 0], rotation: [-20, 0, 0] }, ground, ...bodies, sun(shadow));
      return { image: engine.render(), count: mapsOf(engine).length };
    };
    expect(look({ size: 64, cascades: true }, { mesh: box() }).count).toBe(1);
    expect(look({ size: 64, cascades: 3 }, roof, tower).count).toBe(3);
    const { image } = look({ size: 256, cascades: true, distance: 10 }, roof, tower);
    expect([rowOf(image, 100)[120], rowOf(image, 22)[120] > 180]).toEqual([0, true]);
  });
});
