import { box, perWorld, sphere, storedField, writeScene } from 'frusta';
import { readScene } from 'frusta/formats';
import * as v from 'valibot';
import { describe, expect, it, vi } from 'vitest';
import { CompiledGeometry } from '../../src/raster/assets/compiled-geometry.ts';
import { CompiledTexture } from '../../src/raster/assets/compiled-texture.ts';
import { addCamera, checker, middlePixel, near, picture, sceneOf, smallEngine, unlit } from './support.ts';

const knight = (material = unlit('white'), mesh = box()) => ({
  nodes: [
    { name: 'Body', mesh, material },
    { name: 'Hand', parent: 0, transform: { position: [1, 0, 0] } },
  ],
  animations: [],
  warnings: [],
});

describe('children', () => {
  it('are spawned for each instance, and found within it', async () => {
    const engine = await smallEngine();
    const prefab = { model: knight(), children: [{ name: 'sword', attach: 'Hand', children: [{ name: 'tip' }] }] };
    const [first, second] = [0, 5].map((y) => engine.spawn({ ...prefab, transform: { position: [0, y, 0] } }));
    second.find('Body').rotation = [0, 0, 90];
    expect([first, second].map((one) => one.find('tip').worldPosition)).toEqual([near([1, 0, 0]), near([0, 6, 0])]);
    expect(first.find('shield')).toBeUndefined();
  });

  it('replace only those that the field made and that are still there, or nothing if one is wrong', async () => {
    const engine = await smallEngine();
    const root = engine.spawn({ children: [{ name: 'old' }, { name: 'dropped' }] });
    engine.spawn({ name: 'guest', parent: root });
    root.find('dropped').set({ parent: null });
    const names = () => engine.entities.flatMap(({ name }) => name ?? []).sort();
    expect(() => root.set({ children: [{ name: 'new' }, { attach: 'gest' }] })).toThrow(
      'children[1].attach: nothing under the parent is named "gest"; did you mean "guest"?',
    );
    expect(names()).toEqual(['dropped', 'guest', 'old']);
    root.set({ children: [{ name: 'new' }] });
    expect(names()).toEqual(['dropped', 'guest', 'new']);
  });

  it('may not hold themselves', async () => {
    const engine = await smallEngine();
    const endless = { children: [] };
    endless.children.push(endless);
    expect(() => engine.spawn(endless)).toThrow('nested more than 100 deep');
    expect(engine.entities).toEqual([]);
  });
});

describe('a tint and a paint', () => {
  it('change one instance, share its geometry, and can be taken away', async () => {
    const engine = await smallEngine();
    addCamera(engine);
    const model = knight(unlit('#ff8000'), sphere({ segments: 64 }));
    engine.spawn({ model, transform: { position: [9, 0, 0] } });
    const before = engine.stats.memoryBytes;
    const hero = engine.spawn({ model, tint: [0.2, 1, 1] });
    expect(engine.stats.memoryBytes - before).toBeLessThan(5000);
    expect(middlePixel(engine)).toEqual([51, 128, 0]);
    expect(middlePixel(hero.set({ paint: unlit('white') }) && engine)).toEqual([51, 255, 255]);
    expect(middlePixel(hero.set({ paint: null, tint: null }) && engine)).toEqual([255, 128, 0]);
  });

  it('follow an entity from parent to parent', async () => {
    const engine = await smallEngine();
    addCamera(engine);
    const crate = engine.spawn({ mesh: box(), material: unlit('white'), parent: engine.spawn({ tint: 'red' }) });
    expect(middlePixel(engine)).toEqual([255, 0, 0]);
    crate.set({ parent: null });
    expect(middlePixel(engine)).toEqual([255, 255, 255]);
  });
});

describe('in a scene file', () => {
  const files = { 'hero.obj': 'o Hand\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' };
  const file = (...entities) => ({ version: 1, materials: { red: unlit('red') }, entities });

  it('names resolve inside children, and an attachment is saved beside the path of its model', async () => {
    const engine = await smallEngine();
    const sword = { name: 'sword', attach: 'Hand', mesh: { shape: 'box' }, paint: 'red' };
    const shield = { name: 'shield', parent: 'hero', attach: 'Hand' };
    const camera = { camera: {}, transform: { position: [0, 0, 4] } };
    engine.load(
      await sceneOf(file(shield, { name: 'hero', model: 'hero.obj', tint: 0.2, children: [sword] }, camera), files),
    );
    expect([middlePixel(engine), engine.find('shield').parent.name]).toEqual([[51, 0, 0], 'Hand']);

    const [text, drawn] = [await writeScene(engine), picture(engine)];
    expect(JSON.parse(text).entities).toEqual([
      shield,
      { name: 'hero', model: 'hero.obj', tint: 0.2 },
      camera,
      { ...sword, parent: 'hero' },
    ]);
    engine.load(await sceneOf(text, files));
    expect([picture(engine), await writeScene(engine)]).toEqual([drawn, text]);
  });

  it("a program's own fields of these names pass, however much they look like the built-in ones", async () => {
    const engine = await smallEngine();
    const own = {
      children: [{ model: 'kid.glb' }],
      paint: 'red',
      text: { value: 'hi', font: 'Arial' },
      attach: 'Hand',
    };
    for (const name of Object.keys(own))
      engine.addField(
        name,
        storedField(
          v.unknown(),
          perWorld(() => []),
        ),
      );
    const bytes = Buffer.from(JSON.stringify(file(own)));
    const scene = await readScene({ name: 'own.json', bytes, readSideFile: () => Promise.reject(new Error('gone')) });
    engine.load(scene);
    expect([JSON.parse(await writeScene(engine)).entities, scene.warnings]).toEqual([[own], []]);
  });

  it.each([
    [
      { children: [{}, { children: [{ material: 'rod' }] }] },
      'entities[0].children[1].children[0].material: expected the name',
    ],
    [{ children: [{ ligth: {} }] }, 'entities[0].children[0].ligth: there is no such field'],
    [{ children: 'all' }, 'entities[0].children: expected a list'],
    [{ paint: 'rod' }, 'entities[0].paint: expected the name'],
  ])('%j is refused', async (entity, message) => {
    const [engine, scene] = [await smallEngine(), await sceneOf(file(entity))];
    expect(() => engine.load(scene)).toThrow(`town.json: ${message}`);
  });
});

describe('a restart', () => {
  const textured = () => knight({ texture: { image: checker() } }, sphere({ segments: 128 }));

  it('compiles nothing that was in use', async () => {
    const [engine, model] = [await smallEngine(), textured()];
    engine.spawn({ model });
    const spies = [CompiledGeometry, CompiledTexture].map(({ prototype }) => vi.spyOn(prototype, 'refresh'));
    for (let round = 0; round < 3; round++) {
      engine.reset();
      engine.spawn({ model });
      engine.draw();
    }
    expect(spies.map((spy) => spy.mock.calls.length)).toEqual([0, 0]);
    vi.restoreAllMocks();
  });

  it.each(['draw', 'reset'])('lets go of the rest at the next %s', async (next) => {
    const engine = await smallEngine();
    engine[next]();
    const empty = engine.stats.memoryBytes;
    engine.spawn({ model: textured() });
    engine.reset();
    engine[next]();
    expect(engine.stats.memoryBytes).toBe(empty);
  });

  it('lets go at once when memory is short', async () => {
    const engine = await smallEngine({ maxMemoryBytes: 24 * 2 ** 20 });
    const large = () =>
      knight({ texture: { image: { width: 1700, height: 1700, data: new Uint8Array(4 * 1700 ** 2) } } });
    engine.spawn({ model: large() });
    expect(() => engine.spawn({ model: large() })).toThrow('memory');
    engine.reset();
    expect(engine.spawn({ model: large() }).alive).toBe(true);
  });
});
