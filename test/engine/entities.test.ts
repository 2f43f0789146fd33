import { addComponent, addEntity, query, removeComponent, removeEntity } from 'bitecs';
import { box, type Entity, FrustaError, sphere, storedField } from 'frusta';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { addCamera, addScene, checker, middlePixel, near, picture, sceneOf, smallEngine, unlit } from './support.ts';

const [RED, GREEN, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 0],
];

async function redBox() {
  const engine = await smallEngine();
  addCamera(engine);
  return { engine, body: engine.spawn({ name: 'body', mesh: box(), material: unlit('red') }) };
}

describe('worlds', () => {
  it.each([1, 2])('keep their stores as they grow, on %i threads', async (threads) => {
    const engine = await smallEngine({ threads });
    addScene(engine);
    const before = picture(engine);
    const many = Array.from({ length: 5000 }, (_, i) => engine.spawn({ transform: { position: [i, 0, 0] } }));
    expect(many.every((entity, i) => entity.position[0] === i)).toBe(true);
    expect(picture(engine)).toBe(before);
  });

  it('run side by side', async () => {
    const [first, second] = [await redBox(), await redBox()];
    second.body.set({ material: unlit('lime') });
    expect(() => first.body.set({ parent: second.body })).toThrow('parent: this entity belongs to another engine');
    expect([middlePixel(first.engine), middlePixel(second.engine)]).toEqual([RED, GREEN]);
    first.engine.dispose();
    expect(middlePixel(second.engine)).toEqual(GREEN);
  });

  it('are disposed once, and then say so', async () => {
    const { engine, body } = await redBox();
    const heard: string[] = [];
    engine.on('reset', () => heard.push('reset'));
    engine.on('dispose', () => (heard.push('dispose') ? engine.dispose() : undefined));
    engine.dispose();
    engine.dispose();
    expect([heard, body.alive]).toEqual([['reset', 'dispose'], false]);
    for (const use of [() => engine.spawn(), () => engine.draw(), () => engine.step(), () => engine.advance(1)])
      expect(use).toThrow('the engine has been disposed');
  });

  it('keep nothing after a reset', async () => {
    const engine = await smallEngine();
    const empty = engine.stats.memoryBytes;
    addScene(engine);
    const first = picture(engine);
    for (let i = 0; i < 3000; i++) engine.spawn();
    engine.configure({ background: 'red', supersample: 2 });
    engine.input.press('KeyW');
    engine.advance(0.35);
    engine.draw();
    engine.reset();
    expect(engine.stats.memoryBytes).toBe(empty);
    expect([engine.entities, engine.world.views, engine.world.shadowMaps.size]).toEqual([[], [], 0]);
    expect(engine.time).toMatchObject({ ticks: 0, seconds: 0, lag: 0 });
    expect(engine.spawn().id).toBe(1);
    addScene(engine);
    expect(picture(engine)).toBe(first);
  });
});

describe('removal', () => {
  it('takes the children, and frees what they alone used', async () => {
    const { engine, body } = await redBox();
    const before = engine.stats.memoryBytes;
    const parent = engine.spawn({ mesh: sphere(), material: { texture: { image: checker() }, reflectivity: 0.5 } });
    const child = engine.spawn({ parent, mesh: body.get('mesh'), material: unlit('red') });
    expect(engine.stats.memoryBytes).toBeGreaterThan(before);
    parent.remove();
    expect([child.alive, engine.stats.memoryBytes, middlePixel(engine)]).toEqual([false, before, RED]);
  });

  it('leaves a handle stale, and nothing for the next entity with its id', async () => {
    const engine = await smallEngine();
    const old = engine.spawn({ name: 'a', mesh: box(), spin: [9, 9, 9], visible: false, light: {}, camera: {} });
    const { id } = old;
    engine.step(3);
    old.remove();
    const next = engine.spawn();
    engine.step();
    expect(next.id).toBe(id);
    expect(next.describe()).toEqual({ transform: { position: [0, 0, 0], rotation: [0, 0, 0], scale: [1, 1, 1] } });
    expect(() => old.position).toThrow('this handle to it is stale');
    expect(() => next.set({ parent: old })).toThrow('stale');
    expect([engine.find('a'), engine.camera]).toEqual([undefined, undefined]);
  });

  it('copes with a chain 100,000 deep, under a hidden root', async () => {
    const engine = await smallEngine();
    addCamera(engine);
    const [mesh, material] = [box(), unlit('red')];
    const root = engine.spawn({ visible: false });
    let tip = root;
    for (let i = 0; i < 100_000; i++) tip = engine.spawn({ parent: tip });
    tip.set({ mesh, material });
    expect(middlePixel(engine)).toEqual(BLACK);
    root.set({ visible: true });
    expect(middlePixel(engine)).toEqual(RED);
    expect(() => root.set({ parent: tip })).toThrow('cycle');
    removeEntity(engine.world, root.id);
    expect([engine.entities.length, middlePixel(engine)]).toEqual([1, BLACK]);
  });
});

describe('parents', () => {
  it('move and hide their children, until those go elsewhere', async () => {
    const { engine, body } = await redBox();
    const away = engine.spawn({ transform: { position: [9, 0, 0], rotation: [0, 90, 0] } });
    const hidden = engine.spawn({ visible: false });
    const probe = engine.spawn({ parent: body, transform: { position: [1, 0, 0] } });
    body.set({ parent: away });
    expect([probe.worldPosition, middlePixel(engine)]).toEqual([near([9, 0, -1]), BLACK]);
    body.set({ parent: hidden });
    expect([away.children, middlePixel(engine)]).toEqual([[], BLACK]);
    body.set({ parent: null });
    hidden.remove();
    expect(middlePixel(engine)).toEqual(RED);
    expect(() => body.set({ parent: body })).toThrow('parent: this parent would make a cycle');
  });
});

describe('bitecs itself', () => {
  it('can build an entity, and take it apart', async () => {
    const engine = await smallEngine();
    addCamera(engine);
    const { world } = engine;
    const { Transform, Mesh, Material, Hidden } = world.components;
    for (let i = 0; i < 1000; i++) addEntity(world);
    const id = addEntity(world);
    Mesh.brep[id] = box();
    Material[id] = unlit('red');
    for (const component of [Mesh, Material, Transform]) addComponent(world, id, component);
    expect(middlePixel(engine)).toEqual(RED);
    addComponent(world, id, Hidden);
    expect(middlePixel(engine)).toEqual(BLACK);
    removeComponent(world, id, Hidden, Material);
    expect(middlePixel(engine)).toEqual([10, 10, 10]);
    removeComponent(world, id, Transform);
    expect([middlePixel(engine), world.raster.assets.parts.size]).toEqual([BLACK, 0]);
  });

  it('can remove entities in the middle of a query', async () => {
    const engine = await smallEngine();
    const { world } = engine;
    for (let i = 0; i < 10; i++) engine.spawn({ mesh: box(), camera: {} });
    const left: number[] = [];
    for (const id of query(world, [world.components.Mesh])) {
      removeEntity(world, id);
      left.push(engine.entities.length + Number(engine.camera?.id === id));
    }
    expect([left, world.raster.assets.parts.size]).toEqual([[9, 8, 7, 6, 5, 4, 3, 2, 1, 0], 0]);
  });
});

describe('a change that fails', () => {
  const torn = { ...box(), corners: Uint32Array.of(0, 1, 99) };
  const good = { name: 'other', transform: { rotation: [1, 2, 3] }, spin: [1, 1, 1], light: {} } as const;
  const changes = [
    [{ mesh: torn, material: unlit('blue') }, 'mesh: corners[2] is vertex 99'],
    [{ mesh: null, camera: { near: 5, far: 1 } }, 'camera'],
    [{ visible: false, animation: {} }, 'animation: only an entity with a model'],
    [{ parent: 'bodyy' }, 'parent: no entity is named "bodyy"'],
    [{ material: { blend: 'add', shader: () => {} }, mesh: sphere() }, 'shader'],
    [{ materail: {} }, 'materail: there is no such field; did you mean "material"?'],
  ] as [object, string][];

  it.each(changes)('changes nothing (%#)', async (change, message) => {
    const { engine, body } = await redBox();
    const state = () => [
      picture(engine),
      body.describe(),
      engine.entities,
      engine.find('body'),
      engine.stats.memoryBytes,
    ];
    const before = state();
    expect(() => body.set({ ...good, ...change })).toThrow(message);
    expect(() => engine.spawn({ ...good, ...change })).toThrow(FrustaError);
    expect(state()).toEqual(before);
  });

  it('keeps the old scene, if it is a load', async () => {
    const { engine, body } = await redBox();
    engine.step(2);
    const state = () => [picture(engine), engine.stats.memoryBytes, engine.time.ticks, body.alive];
    const before = state();
    const entities = [{ mesh: { shape: 'torus' }, camera: {} }, { light: { type: 'sun' } }];
    const scene = await sceneOf({ version: 1, settings: { background: 1 }, entities });
    expect(() => engine.load(scene)).toThrow('town.json: entities[1].light.type');
    expect(state()).toEqual(before);
  });
});

it('loads a scene as a fresh engine would, with names that refer forwards', async () => {
  const { engine } = await redBox();
  const targets: (Entity | undefined)[] = [];
  const field = storedField(
    v.string(),
    () => store,
    (name) => (targets.push(engine.find(name)) ? name : ''),
  );
  const store: string[] = [];
  engine.addField('chases', field);
  const entities = engine.load(await sceneOf({ version: 1, entities: [{ chases: 'body' }, { name: 'body' }] }));
  expect([entities.map(({ id }) => id), targets.at(-1)?.id]).toEqual([[1, 2], 2]);
});

it('shares no arrays with the descriptions that it is given', async () => {
  const engine = await smallEngine();
  const diffuse: [number, number, number] = [1, 0, 0];
  const lamp = engine.spawn({ light: { diffuse } });
  diffuse[1] = 1;
  const shape = { shape: 'box' as const, size: 1 };
  const small = engine.spawn({ mesh: shape });
  shape.size = 4;
  const half = (entity: Entity) => Math.max(...engine.world.components.Mesh.brep[entity.id].positions);
  expect([lamp.get('light')?.diffuse, half(small), half(engine.spawn({ mesh: shape }))]).toEqual([[1, 0, 0], 0.5, 2]);
});

describe('refresh', () => {
  it('takes up new vertices, and new face materials', async () => {
    const engine = await smallEngine();
    addCamera(engine);
    const mesh = { ...box(), faceMaterials: new Uint16Array(6) };
    engine.spawn({ mesh, material: [unlit('red'), unlit('lime')] });
    mesh.faceMaterials.fill(1);
    engine.refresh(mesh);
    expect(middlePixel(engine)).toEqual(GREEN);
    mesh.positions.set(mesh.positions.map((value) => value + 2));
    engine.refresh(mesh);
    expect(middlePixel(engine)).toEqual(BLACK);
  });

  it('takes up new texels', async () => {
    const { engine, body } = await redBox();
    const image = { width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 255) };
    body.set({ material: { ...unlit('white'), texture: { image } } });
    image.data.set(GREEN);
    expect(middlePixel(engine)).toEqual(RED);
    engine.refresh(image);
    expect(middlePixel(engine)).toEqual(GREEN);
  });
});

it("keeps the settings that it was made with through a reset, and under a scene's", async () => {
  const engine = await smallEngine({ settings: { supersample: 2, ambient: 0.5 } });
  engine.configure({ supersample: 3, exposure: 2 });
  engine.reset();
  expect(engine.settings).toMatchObject({ supersample: 2, ambient: 0.5, exposure: 1 });
  engine.load({ name: 'dim', settings: { ambient: 0.1 }, entities: [], warnings: [] });
  expect(engine.settings).toMatchObject({ supersample: 2, ambient: 0.1 });
});

it('puts out a light that is hidden, or is under something hidden', async () => {
  const engine = await smallEngine();
  addCamera(engine);
  engine.spawn({ mesh: box() });
  const dark = picture(engine);
  const lantern = engine.spawn();
  engine.spawn({ parent: lantern, light: { shadow: true } });
  const lit = picture(engine);
  expect(lit).not.toBe(dark);
  lantern.set({ visible: false });
  expect(picture(engine)).toBe(dark);
  lantern.set({ visible: true });
  expect(picture(engine)).toBe(lit);
});

it.each(['Run', 1])("gives an animation's clip back as %j, which chose it", async (clip) => {
  const animations = ['Walk', 'Run'].map((name) => ({ name, duration: 1, channels: [] }));
  const runner = (await smallEngine()).spawn({ model: { nodes: [], animations, warnings: [] }, animation: { clip } });
  expect(runner.get('animation')?.clip).toBe(clip);
});
