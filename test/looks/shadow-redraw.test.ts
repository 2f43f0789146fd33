import fc from 'fast-check';
import { box, createEngine, plane, sphere } from 'frusta';
import { glsl, paintedImage } from 'frusta/programs';
import { afterAll, expect, test } from 'vitest';
import { bar, runTwice } from './support.ts';

const engines = await Promise.all([createEngine({ threads: 2 }), createEngine({ threads: 1 })]);
runTwice(engines[0], 'SIGN_CASTERS', 'FIND_NEEDLESS', 'SHADOW');
afterAll(() => {
  for (const engine of engines) engine.dispose();
});

const WAVE = glsl('void vertex(inout Vertex v) { v.position.y += .4 * sin(9. * iTime + v.position.x); }');
const MELT = glsl('void surface(inout Surface s) { if (fract(s.position.x + 5. * iTime) > .5) discard; }');
const STRIPES = glsl('void mainImage(out vec4 c, vec2 p) { c = vec4(step(.5, fract(p.x / 8. + 7. * iTime))); }');
const LIGHTS = [
  { shadow: { size: 200, distance: 6 } },
  { shadow: { size: 192, cascades: 3 } },
  { type: 'spot', cutoff: 50, shadow: { size: 256 } },
  { type: 'point', shadow: { size: 130, classic: true } },
];

const mapsOf = ({ world }) => [...world.shadowMaps.values()].flatMap(({ maps }) => maps);
const bytesOf = (engine) =>
  Buffer.concat(
    mapsOf(engine).map(({ surface: { address, height, rowBytes } }) =>
      engine.world.raster.heap.u8.slice(address, address + height * rowBytes),
    ),
  );

/** A yard under every kind of light, and the things that can be done to it. */
function setUp(engine, origin = 0) {
  engine.reset();
  engine.resize(16, 16);
  const holes = { width: 4, height: 1, data: new Uint8Array(16).fill(255) };
  const lump = box();
  const root = engine.spawn({ transform: { position: [origin, 0, origin] } });
  const place = (description, position) => engine.spawn({ ...description, parent: root, transform: { position } });
  const materials = [
    {},
    { shading: 'pbr' },
    { castShadows: false },
    { blend: 'alpha' },
    { alphaTest: 0.5, texture: { image: holes } },
    { alphaTest: 0.5, texture: { image: paintedImage(STRIPES, [8, 8]) } },
    { program: WAVE },
    { program: MELT },
  ];
  const camera = place({ camera: { far: 60 } }, [0, 2, 7]);
  const lights = LIGHTS.map((light) => place({ light }, [0.5, 3, 1]).set({ transform: { rotation: [-70, 20, 0] } }));
  place({ mesh: plane({ size: 30 }) }, [0, -1, 0]);
  // These pin the maps' fits, so that most changes leave them as they are.
  for (const x of [-9, 9]) for (const z of [-9, 9]) place({ mesh: box({ size: [1, 12, 1] }) }, [x, 0, z]);
  const figure = place({ model: bar() }, [1, 0, 0]);
  const bodies = [
    place({ mesh: lump }, [-2, 0, 0]),
    place({ mesh: box(), material: materials[4] }, [2, 0, 1]),
    place({ mesh: sphere({ radius: 2, segments: 32 }) }, [0, 0, -3]),
  ];
  const any = (list, number) => list[number % list.length];
  const edits = {
    rest() {},
    move: (number, position) => any(bodies, number).set({ transform: { position } }),
    turn: (number, [x, y, z]) => any(bodies, number).set({ transform: { rotation: [20 * x, 20 * y, 20 * z] } }),
    spawn: (number, position) => bodies.push(place({ mesh: box(), material: any(materials, number) }, position)),
    remove: (number) => bodies.length > 1 && bodies.splice(number % bodies.length, 1)[0].remove(),
    hide: (number) => any(bodies, number).set({ visible: number % 2 === 0 }),
    restyle: (number) => any(bodies, number >> 3).set({ material: any(materials, number) }),
    remesh: (number) => any(bodies, number).set({ mesh: number % 2 ? lump : sphere({ segments: 8 }) }),
    reshape(number, [x]) {
      lump.positions[number % lump.positions.length] = x / 4;
      engine.refresh(lump);
    },
    repaint(number) {
      holes.data[4 * (number % 4) + 3] ^= 255;
      engine.refresh(holes);
    },
    play: (number) => figure.set({ animation: { clip: any(['bend', 'slide', 'bent'], number) } }),
    walk: (_, position) => camera.set({ transform: { position } }),
    carry: (number, [x, , z]) =>
      any(lights, number).set({ transform: { position: [x, 3, z], rotation: [-70, 9 * x, 0] } }),
    resize: (number) => lights[3].set({ light: { ...LIGHTS[3], shadow: { size: 60 + number, classic: true } } }),
    cut: (number, [x]) => engine.configure({ cuttingPlanes: number % 2 ? [[1, 0, 0, x - origin]] : [] }),
  };
  return { edits, bodies, lights };
}

test('maps that are kept have the bytes of maps that are drawn afresh, whatever happens', () => {
  const coordinate = fc.integer({ min: -400, max: 400 }).map((value) => value / 100);
  const kinds = Object.keys(setUp(engines[0]).edits);
  const edit = fc.tuple(fc.constantFrom(...kinds), fc.nat(63), fc.tuple(coordinate, coordinate, coordinate));
  const [kept, fresh] = engines;
  const drawn = { kept: 0, fresh: 0 };
  const check = (origin, steps) => {
    const yards = engines.map((engine) => setUp(engine, origin));
    for (const [kind, number, position] of steps) {
      for (const { edits } of yards) edits[kind](number, position);
      fresh.world.frame.clear();
      for (const [name, engine] of Object.entries({ kept, fresh })) {
        engine.advance(0.03);
        engine.draw();
        for (const { redrawn } of mapsOf(engine)) drawn[name] += redrawn;
      }
      expect(bytesOf(kept).equals(bytesOf(fresh)), kind).toBe(true);
    }
  };
  const steps = fc.array(edit, { minLength: 16, maxLength: 16 });
  fc.assert(fc.property(fc.constantFrom(0, 0, 3e4), steps, check), { seed: 15, numRuns: 12, endOnFailure: true });
  expect(drawn.kept).toBeLessThan(0.6 * drawn.fresh);
});

test('nothing is drawn while nothing moves, and only what lies under a small body when that does', () => {
  const [engine] = engines;
  const { bodies, lights } = setUp(engine);
  const redrawn = (change) => {
    change();
    engine.draw();
    return mapsOf(engine).map((map) => map.redrawn);
  };
  const sum = (counts) => counts.reduce((a, b) => a + b);
  const all = redrawn(() => {});
  expect(sum(redrawn(() => {}))).toBe(0);
  expect(sum(redrawn(() => lights[3].set({ transform: { rotation: [10, 20, 30] } })))).toBe(0);
  const some = redrawn(() => bodies[1].set({ transform: { position: [2.1, 0, 1] } }));
  expect(sum(some)).toBeLessThan(sum(all) / 3);
  // The body is below the point light and to its right.
  expect(some.slice(-6).map(Boolean)).toEqual([true, false, false, true, false, false]);
});
