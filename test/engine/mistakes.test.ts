// The slips that people make in plain JavaScript, or with habits from other engines.

import * as frusta from 'frusta';
import { box, cone, cylinder, disk, plane, sphere, torus } from 'frusta';
import { mount, sourceFromUrl } from 'frusta/browser';
import { drawSvg } from 'frusta/drawing';
import { measure, stressScene, sweep, writeReport } from 'frusta/experiments';
import { readScene, readSceneOrModel, stageModel } from 'frusta/formats';
import { loadAssets, pause, playSound, recordReplay, tween } from 'frusta/game';
import * as geometry from 'frusta/geometry';
import { cameraPresets } from 'frusta/math';
import { openModel, openScene } from 'frusta/node';
import { addPhysics } from 'frusta/physics';
import { writeVisible } from 'frusta/pipeline';
import { compareImages, expectImage, testGame } from 'frusta/testing';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { checker, smallEngine } from './support.ts';

const POINTS = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
];
const MODEL = { nodes: [{ mesh: box() }], animations: [], warnings: [] };
const EMPTY_SCENE = { name: 'a.json', bytes: new TextEncoder().encode('{ "version": 1, "entities": [] }') };
const flat = (u, v) => [u, v, 0];
const idle = () => {};

/** Each calls a function with its options, and good values for all else. */
const TAKERS = {
  ...{ box, sphere, cylinder, cone, disk, torus, plane },
  ...cameraPresets,
  polyline: (options) => geometry.polyline(POINTS, options),
  splineCurve: (options) => geometry.splineCurve(POINTS, options),
  nurbsCurve: (options) => geometry.nurbsCurve(POINTS, options),
  nurbsSurface: (options) => geometry.nurbsSurface([POINTS, POINTS], options),
  parametricSurface: (options) => geometry.parametricSurface(flat, options),
  graphSurface: (options) => geometry.graphSurface(Math.max, options),
  tessellateCurve: (options) => geometry.tessellateCurve(geometry.bezierCurve(POINTS), options),
  tessellateSurface: (options) => geometry.tessellateSurface(flat, options),
  extrudeText: (options) => geometry.extrudeText('', {}, options),
  createEngine: frusta.createEngine,
  add: (options, engine) => engine.systems.add('mine', idle, options),
  move: (options, engine) => engine.systems.move('spin', options),
  pick: (options, engine) => frusta.pick(engine, 0, 0, options),
  rayThrough: (options, engine) => frusta.rayThrough(engine, 0, 0, options),
  pixelOf: (options, engine) => frusta.pixelOf(engine, [0, 0, 0], options),
  castRay: (options, engine) => frusta.castRay(engine, { origin: [0, 0, 0], direction: [0, 0, 1] }, options),
  entitiesInSphere: (options, engine) => frusta.entitiesInSphere(engine, [0, 0, 0], 1, options),
  mount: (options, engine) => mount(engine, { nodeType: 1 }, options),
  sourceFromUrl: (options) => sourceFromUrl('data:,', options),
  stageModel: (options) => stageModel(MODEL, options),
  readSceneOrModel: (options) => readSceneOrModel(EMPTY_SCENE, options),
  openScene: (options) => openScene('test/engine/fixtures/version-1.json', options),
  openModel: (options) => openModel('a.obj', options),
  drawSvg: (options, engine) => drawSvg(engine, options),
  addPhysics: (options, engine) => addPhysics(engine, options),
  loadAssets: (options) => loadAssets(idle, {}, options),
  pause: (options, engine) => pause(engine, options),
  recordReplay: (options, engine) => recordReplay(engine, options),
  playSound: (options, engine) => playSound(engine, {}, options),
  tween: (options, engine) => tween(engine, idle, options),
  stressScene: (options) => stressScene('town', options),
  measure: (options) => measure(idle, undefined, options),
  testGame: (options) => testGame(idle, options),
  compareImages: (options) => compareImages(checker(), checker(), options),
  expectImage: (options) => expectImage(checker(), 'a.png', options),
};

async function complaintOf(slip) {
  const engine = await smallEngine();
  const error = await (async () => slip(engine))().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(frusta.FrustaError);
  return error.message;
}

test.each(Object.entries(TAKERS))('%s names an option that it does not have', async (_, take) => {
  expect(await complaintOf((engine) => take({ wobble: 1 }, engine))).toContain('wobble');
});

test.each([
  ['box: there is no option "width"; expected size', () => box({ width: 2 })],
  ['sphere: there is no option "raduis"; did you mean "radius"?', () => sphere({ raduis: 2 })],
  ['sphere: expected an object of options, found 2', () => sphere(2)],
  ['write "#ff0000" as text', (engine) => engine.spawn({ material: { diffuse: 0xff0000 } })],
  ['a seed must be a whole number, not 0.25', () => frusta.seededRandom(0.25)],
  [
    'position: expected a list of 3 numbers, found an object',
    (engine) => Object.assign(engine.spawn(), { position: { x: 1 } }),
  ],
  ['rotation: expected a list of 3 numbers, found 90', (engine) => Object.assign(engine.spawn(), { rotation: 90 })],
  ['lookAt: expected a list of 3 numbers, found 0', (engine) => engine.spawn().lookAt(0, 1, 0)],
  ['expected a name for the system, found a function', (engine) => engine.systems.add(idle)],
  ['body: this field needs physics: first await addPhysics(engine)', (engine) => engine.spawn({ body: 'dynamic' })],
  ['such as readScene or stageModel gives, found an object', (engine) => engine.load(MODEL)],
  ['is an await missing?', (engine) => engine.load(readScene(EMPTY_SCENE))],
  ['is an await missing?', (engine) => engine.spawn({ mesh: geometry.csg(box()) })],
  ['is an await missing?', (engine) => engine.spawn({ model: Promise.resolve(MODEL) })],
  ['is an await missing?', (engine) => mount(Promise.resolve(engine), { nodeType: 1 })],
  ['expected "auto", "webgl" or "canvas"', (engine) => mount(engine, { nodeType: 1 }, { presenter: 'webgpu' })],
  ['the field "a" needs a Standard Schema', (engine) => engine.addField('a', { schema: Number })],
  ['the most is 8388608', ({ world }) => writeVisible(world.view.pass, new Array(2 ** 23 + 1))],
  ['a sweep over size needs at least one value', () => sweep('size', [], idle)],
  ['cannot write "pdf": the formats are text, json, csv, html, trace', () => writeReport({}, 'pdf')],
])('%s', async (message, slip) => {
  expect(await complaintOf(slip)).toContain(message);
});

test("a field of one's own may have a zod schema", async () => {
  const engine = await smallEngine();
  engine.addField(
    'cargo',
    frusta.storedField(
      z.object({ tons: z.number() }),
      frusta.perWorld(() => []),
    ),
  );
  expect(() => engine.spawn({ cargo: { tons: 'many' } })).toThrow(/^cargo\.tons: .*expected number/);
  engine.spawn({ cargo: { tons: 3 } });
  expect(JSON.parse(await frusta.writeScene(engine)).entities).toEqual([{ cargo: { tons: 3 } }]);
});
