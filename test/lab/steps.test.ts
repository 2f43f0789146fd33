import { createEngine, pick, pixelOf, writeScene } from 'frusta';
import { readScene } from 'frusta/formats';
import { mat4 } from 'frusta/math';
import { drawnMatrixOf } from 'frusta/pipeline';
import { afterAll, beforeEach, expect, test } from 'vitest';

const engine = await createEngine({ width: 48, height: 36, threads: 1 });
afterAll(() => engine.dispose());
beforeEach(() => {
  engine.reset();
  engine.systems.use('compose', 'simd');
  // On +X, looking at the origin: its right is the world's −Z.
  engine.spawn({ camera: {}, transform: { position: [6, 0, 0], rotation: [0, 90, 0] } });
});

function placeOf(entity, point = [0, 0, 0]) {
  engine.draw();
  const matrix = drawnMatrixOf(engine.world.components.Transform, entity.id);
  return mat4.transformPoint(matrix, point).map((value) => Math.round(1e4 * value) / 1e4 + 0);
}
const [MOVE, TURN] = [{ translate: [2, 0, 0] }, { rotate: 90, axis: 'z' }];

test('steps apply in the order listed, after the transform', () => {
  expect(placeOf(engine.spawn({ steps: { model: [MOVE, TURN] } }))).toEqual([0, 2, 0]);
  expect(placeOf(engine.spawn({ steps: { model: [TURN, MOVE] } }))).toEqual([2, 0, 0]);
  expect(placeOf(engine.spawn({ transform: { position: [1, 0, 0] }, steps: { model: [TURN] } }))).toEqual([0, 1, 0]);
});

test('a scaling after a rotation shears', () => {
  const entity = engine.spawn({ steps: { model: [{ rotate: 45, axis: 'z' }, { scale: [2, 1, 1] }] } });
  expect(placeOf(entity, [2, 0, 0]).map((value) => Math.round(100 * value))).toEqual([283, 141, 0]);
  expect(placeOf(entity, [0, 2, 0]).map((value) => Math.round(100 * value))).toEqual([-283, 141, 0]);
});

test.each(['simd', 'plain'])(
  'children follow, frames do not pile steps up, and removal undoes them (%s)',
  (variant) => {
    engine.systems.use('compose', variant);
    const parent = engine.spawn({ steps: { model: [TURN] } });
    const child = engine.spawn({ parent, steps: { model: [MOVE] } });
    const leaf = engine.spawn({ parent: child, transform: { position: [1, 0, 0] } });
    for (let frame = 0; frame < 3; frame++) expect(placeOf(leaf)).toEqual([0, 3, 0]);
    parent.set({ steps: null });
    expect(placeOf(leaf)).toEqual([3, 0, 0]);
  },
);

test('view steps act along the axes of the main camera, and about its eye', () => {
  expect(placeOf(engine.spawn({ steps: { view: [MOVE] } }))).toEqual([0, 0, -2]);
  expect(placeOf(engine.spawn({ steps: { view: [{ scale: 0.5 }] } }))).toEqual([3, 0, 0]);
  const parent = engine.spawn({ steps: { view: [TURN] } });
  expect(placeOf(engine.spawn({ parent, steps: { view: [MOVE] } }))).toEqual([0, 2, 0]);
});

test('steps draw what the same pose draws, and survive a scene file', async () => {
  const body = engine.spawn({ mesh: { shape: 'box' }, material: { emission: 1 }, transform: { position: [0, 1, 0] } });
  const posed = engine.render();
  body.set({ transform: null, steps: { model: [{ translate: [0, 1, 0] }] } });
  engine.load(await readScene({ name: 'saved.json', bytes: new TextEncoder().encode(await writeScene(engine)) }));
  expect(engine.render()).toEqual(posed);
  expect(posed.data).toContain(255);
});

test.each([
  [{ translate: [1, 2] }, /steps\.model\[0\]\.translate/],
  [{ rotate: 30, axis: [0, 0, 0] }, /an axis that is not zero/],
  [{ shear: 1 }, /"translate", "rotate" and "scale"/],
  [{ translate: [1, 2, 3], scale: 2 }, /scale/],
])('the step %j is refused', (step, message) => {
  expect(() => engine.spawn({ steps: { model: [step] } })).toThrow(message);
});

test('picking and worldMatrix agree with the picture, as the camera moves and the steps go', () => {
  const parent = engine.spawn({ steps: { model: [TURN], view: [MOVE] } });
  const child = engine.spawn({ parent, mesh: { shape: 'box' }, transform: { position: [1, 0, 0] } });
  for (const change of [() => {}, () => engine.camera.lookAt([0, 0, 1]), () => parent.set({ steps: null })]) {
    change();
    const place = placeOf(child);
    expect(child.worldPosition).toEqual(place.map((value) => expect.closeTo(value, 3)));
    const { x, y } = pixelOf(engine, place);
    expect(pick(engine, x, y)?.entity).toBe(child);
  }
});
