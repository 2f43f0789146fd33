// Casts, layers, colliders from a model's nodes, and the lines that show them.
import { box, castRay, seededRandom, sphere, writeScene } from 'frusta';
import { expect, test } from 'vitest';
import { sceneOf } from '../engine/support.ts';
import { expectNear, flatCamera, litPixels, pixel } from '../game/support.ts';
import { ball, floor, standing, startPhysics, walker, warningsOf } from './support.ts';

const down = (x, z = 0, rest = {}) => ({ origin: [x, 10, z], direction: [0, -2, 0], ...rest });

test.each([0, 1])('after %d steps, a ray strikes turned colliders where it strikes their meshes', async (steps) => {
  const { engine, physics } = await startPhysics();
  const random = seededRandom(5);
  const any = (reach) => [0, 1, 2].map(() => random(-reach, reach));
  const parent = engine.spawn({ body: 'fixed', transform: { rotation: [10, 50, 0] } });
  for (const collider of ['box', 'hull', 'triangles', 'box'])
    engine.spawn({
      parent,
      mesh: box({ size: [3, 1, 2] }),
      collider,
      transform: { position: any(2), rotation: any(180) },
    });
  engine.step(steps);
  let struck = 0;
  for (let i = 0; i < 60; i++) {
    const ray = { origin: [random(-2, 2), 10, random(-2, 2)], direction: [random(-0.1, 0.1), -1, 0] };
    const [solid, drawn] = [physics.cast(ray), castRay(engine, ray)];
    expect(solid?.entity).toBe(drawn?.entity);
    if (!solid) continue;
    struck++;
    expectNear(
      [solid.distance, ...solid.point, ...solid.normal],
      [drawn.distance, ...drawn.point, ...drawn.normal],
      1e-3,
    );
  }
  expect(struck).toBeGreaterThan(25);
});

test.each([0, 1])('after %d steps, a shape stops where it touches', async (steps) => {
  const { engine, physics } = await startPhysics();
  engine.spawn({ collider: { size: [20, 2, 20], center: [0, -1, 0] }, transform: { rotation: [0, 0, 30] } });
  engine.spawn({ collider: { size: 2 }, transform: { position: [0, 0, 50] } });
  engine.step(steps);
  const { distance, point, normal } = physics.cast(down(0), { shape: 'sphere', size: 2 });
  expectNear(
    [distance, ...point, ...normal],
    [10 - 2 / Math.sqrt(3), 0.5, 0.5 / Math.sqrt(3), 0, -0.5, Math.sqrt(0.75), 0],
    0.01,
  );
  expectNear([physics.cast(down(0, 50), { shape: 'box', rotation: [0, 0, 45] }).distance], [9 - Math.SQRT1_2], 0.01);
  expect([physics.cast(down(1.4, 50)), physics.cast(down(1.4, 50), { shape: 'capsule' })?.distance > 8]).toEqual([
    undefined,
    true,
  ]);
});

test('a cast keeps to its stretch and its layers, and spares triggers and the one that casts', async () => {
  const { engine, physics } = await startPhysics();
  const at = (name, y, collider) => engine.spawn({ name, collider, transform: { position: [0, y, 0] } });
  at('zone', 8, { trigger: true });
  at('glass', 6, { layer: 'glass' });
  const self = at('self', 4, {}).set({ body: 'fixed' });
  engine.spawn({ parent: self, collider: 'box', transform: { position: [0, -1, 0] } });
  at('ground', 0, { layer: 'level' });
  const struck = (stretch, options) => physics.cast(down(0, 0, stretch), options)?.entity.name;
  expect([
    struck({}, {}),
    struck({}, { triggers: true }),
    struck({}, { ignores: ['glass'] }),
    struck({}, { ignores: ['glass'], except: self }),
    struck({}, { meets: ['level'], shape: 'sphere' }),
    struck({ far: 3 }, {}),
    struck({ near: 5, far: Infinity }, {}),
  ]).toEqual(['glass', 'zone', 'self', 'ground', 'ground', undefined, 'self']);
  expect(() => physics.cast({ origin: [0, 0, 0], direction: [0, 0, 0] })).toThrow('not zero');
  expect(() => physics.cast(down(0), { size: 2 })).toThrow('need a "shape"');
  expect(() => physics.cast(down(0), { layer: 'a' })).toThrow('layer');
});

test('a cast finds a character, and what was teleported, where the picture has them', async () => {
  const { engine, physics, hero } = await standing();
  const crate = engine.spawn(ball([0, 0.5, 5], { shape: 'box' }));
  physics.walk(hero, [40, 0, 0]);
  engine.step(3);
  physics.teleport(crate, [-7, 0.5, 0]);
  const struck = [down(hero.position[0]), down(-7)].map((ray) => physics.cast(ray).entity.id);
  expect(struck).toEqual([hero.id, crate.id]);
  expectNear(physics.cast(down(0, 5)).point, [0, 0, 5]);
});

test('layers hold for bodies, fast ones, characters and triggers, however many there are', async () => {
  const { engine, physics } = await startPhysics();
  engine.spawn(floor({ layer: 'net', ignores: ['sand'] }));
  const sand = [ball([0, 1, 0], { layer: 'sand' }), walker([2, 1, 0], { layer: 'sand' })];
  const choosy = [
    ball([4, 1, 0], { meets: [] }),
    ball([6, 1, 0], { ignores: ['net'] }, { velocity: [0, -90, 0], continuous: true }),
  ];
  const others = Array.from({ length: 30 }, (_, i) =>
    ball([i - 15, 1, 3 + 2 * (i % 2)], { layer: `own ${i}`, meets: ['net'] }),
  );
  const [fallen, held] = [[...sand, ...choosy], others].map((list) => list.map((each) => engine.spawn(each)));
  const gate = engine.spawn({ collider: { trigger: true, size: 40, layer: 'net', meets: ['own 7'] } });
  engine.step(50);
  expect([fallen.every(({ position }) => position[1] < -3), held.every(({ position }) => position[1] > 0.45)]).toEqual([
    true,
    true,
  ]);
  expectNear([fallen[3].position[1]], [1 - 90 - 4.9], 0.1);
  expect(physics.touching(gate).map(({ other }) => other.id)).toEqual([held[7].id]);
});

const cube = box();
const node = (name, x, rest = {}) => ({ name, mesh: cube, transform: { position: [x, 0, 0] }, ...rest });
const LEVEL = {
  nodes: [
    node('Floor', 0),
    node('Coin.001', 2),
    { name: 'Plants' },
    node('Fern', 4, { parent: 2 }),
    node('Lift (big)', 6),
  ],
  animations: [],
  warnings: [],
};

test("a model's nodes get colliders by their names, which follow them and go with them", async () => {
  const { engine, physics } = await startPhysics();
  const warnings = warningsOf(engine);
  const nodes = { '*': true, 'Coin*': { trigger: true }, Plants: false, 'Lift (big)': 'hull', Lava: true };
  const level = engine.spawn({
    name: 'level',
    model: LEVEL,
    collider: { nodes, layer: 'level' },
    transform: { scale: 2 },
  });
  const struck = (options) => [0, 2, 4, 8, 12].map((x) => physics.cast(down(x), options)?.entity.name);
  expect(struck({ meets: ['level'] })).toEqual(['Floor', undefined, undefined, undefined, 'Lift (big)']);
  expect(struck({ triggers: true })[2]).toBe('Coin.001');

  const lift = engine.find('Lift (big)').set({ body: 'kinematic' });
  const rider = engine.spawn(walker([12, 1.1, 0]));
  const roller = engine.spawn(ball([0, 1.5, 0]));
  engine.step(20);
  lift.position = [6, 0.1, 0];
  engine.step(2);
  expectNear(rider.position, [12, 1.2, 0], 0.02);
  expect(physics.touching(roller)[0].other.name).toBe('Floor');
  expect(physics.touching(level).map(({ other }) => other.id)).toEqual(expect.arrayContaining([roller.id, rider.id]));
  expect(warnings).toEqual(['the collider of "level": no node is named like "Lava"']);

  engine.find('Floor').remove();
  expect([physics.counts.colliders, physics.touching(roller)]).toEqual([4, []]);
  const reopened = await startPhysics();
  reopened.engine.load(await sceneOf(await writeScene(engine)));
  expect(reopened.physics.cast(down(4), { triggers: true }).entity.name).toBe('Coin.001');
  level.set({ collider: null });
  expect(struck({ meets: ['level'], triggers: true }).filter(Boolean)).toEqual([]);
});

test('under a body, the nodes make one compound shape', async () => {
  const { engine, physics } = await startPhysics();
  engine.spawn(floor());
  const thing = engine.spawn({
    model: LEVEL,
    body: 'dynamic',
    collider: { nodes: true },
    transform: { position: [0, 1, 0] },
  });
  engine.step(50);
  expectNear([physics.mass(thing), thing.position[1], physics.counts.bodies], [4, 0.5, 2], 0.01);
  expect(() => engine.spawn({ character: {}, collider: { nodes: true } })).toThrow('cannot have "nodes"');
});

test('colliders are drawn in the colour of their kind, and that changes nothing', async () => {
  const ends = [];
  for (const shown of [false, true]) {
    const { engine, physics } = await startPhysics();
    flatCamera(engine);
    engine.spawn({ collider: { size: [6, 1, 2] }, transform: { position: [0, -2.5, 0] } });
    engine.spawn({
      ...ball([2, 2, 0], { shape: 'cylinder' }),
      body: { joints: [{ type: 'rope', toAnchor: [2, 3, 0] }] },
    });
    engine.spawn({ ...ball([0, 0, 0], { shape: 'hull' }), mesh: sphere(), visible: false });
    engine.spawn(walker([-2, 0, 0]));
    physics.showColliders = shown;
    engine.step(40);
    ends.push(engine.entities.filter((entity) => entity.get('collider')).map(({ worldMatrix }) => worldMatrix));
    const picture = engine.render();
    const colors = Array.from({ length: 64 * 64 }, (_, i) => pixel(picture, i % 64, i >> 6).join());
    for (const color of ['53,224,106', '255,122,26', '255,79,216', '255,255,255'])
      expect(colors.includes(color)).toBe(shown);
    physics.showColliders = false;
    expect([litPixels(engine.render()), engine.entities.length]).toEqual([0, 5]);
  }
  expect(ends[1]).toEqual(ends[0]);
});
