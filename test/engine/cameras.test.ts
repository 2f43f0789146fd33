import { blankImage, box, pick, plane, sphere, writeScene } from 'frusta';
import { describe, expect, it } from 'vitest';
import { SCENES } from '../../scenes/index.ts';
import { addCamera, middlePixel, picture, sceneOf, smallEngine, unlit } from './support.ts';

const crate = (color, more = {}) => ({ mesh: box(), material: unlit(color), ...more });
const at = (...position) => ({ transform: { position } });

describe('layers', () => {
  it.each(['simd', 'plain'])('say what a camera sees and picks, under the %s cull', async (variant) => {
    const engine = await smallEngine();
    engine.systems.use('cull', variant);
    const camera = addCamera(engine);
    const far = engine.spawn(crate('red'));
    engine.spawn({ layer: 'map', children: [crate('blue', at(0, 0, 2))] });
    expect(middlePixel(engine)).toEqual([0, 0, 255]);
    camera.set({ camera: { layers: ['default'] } });
    expect([middlePixel(engine), pick(engine, 48, 32).entity.id]).toEqual([[255, 0, 0], far.id]);
    camera.set({ camera: {} });
    expect(middlePixel(engine)).toEqual([0, 0, 255]);
  });

  it('let a view system remove what its camera does not see', async () => {
    const engine = await smallEngine();
    const camera = addCamera(engine).set({ camera: { layers: [] } });
    const unseen = engine.spawn(crate('red'));
    engine.systems.add('remove', () => unseen.alive && unseen.remove(), { phase: 'view' });
    engine.draw();
    camera.set({ camera: {} });
    expect([middlePixel(engine), engine.world.components.Mesh.part[2]]).toEqual([[0, 0, 0], 0]);
  });
});

describe('a target', () => {
  const screen = (image, more) => ({
    mesh: box(),
    material: { ...unlit('white'), texture: { image, min: 'linear' } },
    ...more,
  });

  it('holds what the camera would show, in the same frame, and never becomes the main one', async () => {
    const [engine, image] = [await smallEngine({ settings: { background: 'teal' } }), blankImage(96, 64)];
    const spy = engine.spawn({ camera: { target: image }, ...at(50, 0.3, 2) });
    engine.spawn(crate('red', at(50, 0, 0)));
    const main = addCamera(engine);
    engine.spawn(screen(image));
    expect([middlePixel(engine), engine.camera.id]).toEqual([[255, 0, 0], main.id]);
    expect(() => Object.assign(engine, { camera: spy })).toThrow('cannot be the main one');
    spy.set({ camera: {} });
    expect(Buffer.compare(engine.render().data, image.data)).toBe(0);
  });

  it('that sees itself does not depend on earlier frames, and keeps its picture while hidden', async () => {
    const [engine, image] = [await smallEngine({ settings: { background: 'teal' } }), blankImage(32, 32)];
    addCamera(engine);
    const spy = engine.spawn({ camera: { target: image }, ...at(0, 0, 2) });
    engine.spawn(screen(image));
    const first = picture(engine);
    expect(picture(engine)).toBe(first);
    spy.set({ visible: false, ...at(0, 9, 2) });
    expect(picture(engine)).toBe(first);
  });

  it('is saved as its size, and textures as its camera', async () => {
    const [engine, image] = [await smallEngine(), blankImage(32, 16)];
    addCamera(engine);
    engine.spawn(screen(image));
    engine.spawn({ name: 'spy', camera: { target: image, layers: ['far'] }, ...at(0, 0, 3) });
    engine.spawn(crate('red', { layer: 'far', transform: { scale: 0.8 } }));
    const [text, drawn] = [await writeScene(engine), picture(engine)];
    const { textures, entities } = JSON.parse(text);
    expect([textures, entities[2].camera.target]).toEqual([{ texture: { camera: 'spy', min: 'linear' } }, [32, 16]]);
    engine.load(await sceneOf(text));
    expect([picture(engine), await writeScene(engine)]).toEqual([drawn, text]);
  });

  it.each([
    [{ camera: { target: [0, 4] } }, 'entities[0].camera.target[0]: expected'],
    [{ material: { texture: { camera: 'spy' } } }, 'texture.camera: expected an entity whose camera has a "target"'],
  ])('%j is refused in a file', (entity, message) =>
    expect(sceneOf({ version: 1, entities: [entity] })).rejects.toThrow(message),
  );
});

it.each([1, 2])(
  'an overlay is drawn over nearer things, and blends with them (supersample %d)',
  async (supersample) => {
    const engine = await smallEngine({ settings: { background: 'teal', sky: {}, supersample } });
    engine.spawn({ camera: { overlay: true, layers: ['hand'] }, ...at(0, 0, 4) });
    addCamera(engine).set({ camera: { layers: ['default'] } });
    engine.spawn(crate('red', at(0, 0, 2)));
    const bare = picture(engine);
    const weapon = engine.spawn(crate('blue', { layer: 'hand' }));
    expect(middlePixel(engine)).toEqual([0, 0, 255]);
    weapon.set({ material: { ...unlit('blue'), blend: 'alpha', opacity: 0.2 } });
    expect(middlePixel(engine)).toEqual([204, 0, 51]);
    weapon.remove();
    expect([picture(engine), engine.settings.background]).toEqual([bare, 'teal']);
  },
);

describe('shadows', () => {
  async function floorUnder(...entities) {
    const engine = await smallEngine();
    engine.spawn({ camera: { layers: ['default'] }, transform: { position: [0, 1, 3], lookAt: [0, 0, 0] } });
    engine.spawn({ light: { shadow: { size: 128 } }, transform: { rotation: [-90, 0, 0] } });
    engine.spawn({ mesh: plane(), material: { shading: 'phong' }, transform: { scale: 500 } });
    for (const entity of entities) engine.spawn(entity);
    return middlePixel(engine)[0] > 100 ? 'lit' : 'shaded';
  }
  const sky = (material, scale = 100) => ({
    mesh: sphere(),
    material: { ...unlit('blue'), ...material },
    transform: { scale },
  });

  it.each([
    ['an unlit sky', 'lit', [sky({ cull: 'front' })]],
    ['a sky that is turned inside out', 'lit', [sky({ cull: 'none' }, -100)]],
    ['a sky that asks to cast', 'shaded', [sky({ cull: 'front', castShadows: true })]],
    [
      'an unlit roof under a sky',
      'shaded',
      [sky({ cull: 'front' }), crate('red', { transform: { position: [0, 3, 0], scale: [20, 1, 20] } })],
    ],
    ['a marker that the main camera does not see', 'lit', [crate('red', { layer: 'map', ...at(0, 3, 0) })]],
  ])('under %s the floor is %s', async (_, expected, entities) => {
    expect(await floorUnder(...entities)).toBe(expected);
  });
});

it.each(['monitors', 'campfire'])('the scene %s gives the same frame however it is reached', async (name) => {
  const { default: build } = await SCENES.find((scene) => scene.name === name).load();
  const frames = [];
  for (const [threads, slices] of [
    [1, 1],
    [2, 4],
  ]) {
    const engine = await smallEngine({ threads });
    await build(engine);
    for (let slice = 0; slice < slices; slice++) {
      engine.advance(1.01 / slices);
      engine.draw();
    }
    frames.push(picture(engine));
  }
  expect(frames[1]).toBe(frames[0]);
});
