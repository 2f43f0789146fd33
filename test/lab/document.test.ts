import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { createEngine } from 'frusta';
import { readModel } from 'frusta/formats';
import { parseFormula } from 'frusta/geometry';
import { mat4, projectionMatrix, quat } from 'frusta/math';
import { afterAll, expect, test } from 'vitest';
import { CLASSIC_SCENES } from '../../scenes/classic/index.ts';
import { byName, changeEntry, removeEntry } from '../../src/studio/lab/document/document.ts';
import { facingOf, placementFacing, positionOf } from '../../src/studio/lab/document/placement.ts';
import { repose } from '../../src/studio/lab/document/repose.ts';
import { snapshotOf } from '../../src/studio/lab/live/snapshot.ts';
import { FORMULAS } from '../../src/studio/lab/projection/formulas.ts';
import { shareOff } from '../pipeline/support.ts';

const [engine, other] = await Promise.all([0, 1].map(() => createEngine({ width: 96, height: 64, threads: 1 })));
afterAll(() => [engine, other].map((one) => one.dispose()));
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

test('a body that is followed by its place still is when an earlier one is discarded', () => {
  const entities = [{}, {}, { follow: { target: 1 } }];
  const without = (place) => removeEntry(place)({ entities }).entities.at(-1).follow;
  expect([without(0), without(1)]).toEqual([{ target: 0 }, undefined]);
});

test('messages call an entry by the name that the lab shows', () => {
  const entities = [{ name: '$& lamp' }, { camera: {} }];
  expect(byName({ entities }, 'entities[0].light.cutoff: no; entities[1]: no; entities[2]: no')).toBe(
    'the light.cutoff of “$& lamp”: no; “camera 1”: no; entities[2]: no',
  );
});

test('any pose is a placement, straight up and down too', () => {
  const angle = fc.oneof(fc.constantFrom(-90, 0, 90, 180), fc.integer({ min: -180, max: 180 }));
  const holds = fc.property(fc.tuple(angle, angle, angle), (angles) => {
    const placement = placementFacing([1, 2, 3], quat.fromEuler(angles), 4);
    expect(quat.toAxes(facingOf(placement)).flat()).toEqual(near(quat.toAxes(quat.fromEuler(angles)).flat(), 4));
    expect(positionOf(placement)).toEqual(near([1, 2, 3], 4));
  });
  fc.assert(holds, { seed: 1 });
});

test.each([
  { transform: { position: [1, 0, 0] } },
  { transform: undefined, steps: undefined },
  { orbit: { radius: 2 }, steps: { model: [{ scale: 2 }] } },
])('moving an entity in place to %j is as loading it afresh', (change) => {
  const entry = { transform: { rotation: [10, 20, 30], scale: 3 }, steps: { model: [{ translate: [0, 1, 0] }] } };
  const old = { name: '', settings: {}, warnings: [], entities: [entry] };
  const [entities, next] = [engine.load(old), changeEntry(0, change)(old)];
  expect(repose(entities, old, next)).toBe(true);
  expect(entities[0].worldMatrix).toEqual(other.load(next)[0].worldMatrix);
  expect(repose(entities, next, changeEntry(0, { ...change, light: {} })(next))).toBe(false);
});

test.each(['mirror', 'stereo'])('a snapshot of %s draws what the engine drew at that moment', async (name) => {
  engine.reset();
  await (await CLASSIC_SCENES.find((scene) => scene.name === name).load()).default(engine);
  engine.camera.rotation = [-3, 5, 20];
  engine.step(40);
  other.load(structuredClone(snapshotOf(engine, name)));
  expect(shareOff(other.render().data, engine.render().data, 2)).toBeLessThan(0.003);
});

test('a snapshot keeps the pose of a skinned model, and says what it leaves out', async () => {
  const model = await readModel({ name: 'fox.glb', bytes: readFileSync('scenes/games/platformer/models/fox.glb') });
  engine.reset();
  engine.spawn({ model, animation: { clip: 1 } });
  engine.spawn({ camera: {}, light: {}, orbit: { target: [0, 0.5, 0], radius: 1.5, azimuth: 80 } });
  engine.spawn({ mesh: { shape: 'box' }, material: { shader: () => {} }, visible: false });
  const atRest = engine.render().data;
  engine.step(9);
  const { data } = engine.render();
  const snapshot = structuredClone(snapshotOf(engine, 'fox'));
  other.load(snapshot);
  expect([shareOff(atRest, data, 2) > 0.01, shareOff(other.render().data, data, 2) < 0.003]).toEqual([true, true]);
  expect(snapshot.warnings).toEqual([expect.stringContaining('shaders')]);
});

const WINDOW = { left: -1, right: 3, bottom: 0.5, top: 2 };
test.each([
  [
    { projection: 'perspective', fov: 60 },
    { c: Math.sqrt(3), a: 2 },
  ],
  [
    { projection: 'frustum', ...WINDOW },
    { l: -1, r: 3, b: 0.5, t: 2 },
  ],
  [
    { projection: 'screen', width: 4, height: 3, distance: 5 },
    { W: 4, H: 3, d: 5 },
  ],
  [
    { projection: 'orthographic', height: 3 },
    { W: 6, H: 3 },
  ],
  [
    { projection: 'oblique', height: 3, angle: 30, depthScale: 2, planeDistance: 5 },
    { W: 6, H: 3, p: Math.sqrt(3), q: 1, d: 5 },
  ],
  [
    { projection: 'general', height: 3, zp: -5, q: 4, direction: [1, 2, 2] },
    { W: 6, H: 3, X: 0, Y: 0, Z: -5, p: 0.5, q: 1, k: 1 / 8, s: 5 / 8 },
  ],
  [
    { projection: 'viewPlane', ...WINDOW, planeDistance: 5, referencePoint: [3, 0.25, 3] },
    { W: 4, H: 1.5, X: 1, Y: 1.25, Z: -5, p: 0.25, q: -1 / 8, k: 1 / 8, s: 5 / 8 },
  ],
])('the symbols of %j are the numbers of its matrix', (lens, letters) => {
  const values = { n: 2, f: 11, ...letters };
  const numberOf = (cell) =>
    parseFormula(cell.replaceAll('−', '-').replaceAll('·', '*'), Object.keys(values))(...Object.values(values));
  const { x, y, z, w, textbookZ } = FORMULAS[lens.projection];
  const matrixWith = (depth) => mat4.fromRows(...[x, y, depth, w].map((row) => row.map(numberOf)));
  expect(matrixWith(z)).toEqual(near(projectionMatrix({ ...lens, near: 2, far: 11 }, 2)));
  expect([2, 11].map((distance) => mat4.transformPoint(matrixWith(textbookZ), [0, 0, -distance])[2])).toEqual(
    near([-1, 1]),
  );
});
