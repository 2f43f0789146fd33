import { createEngine } from 'frusta';
import { drawSvg } from 'frusta/drawing';
import { measureModel, stageModel } from 'frusta/formats';
import { bounds, vec3 } from 'frusta/math';
import { expect, onTestFinished, test } from 'vitest';
import { read, rounded } from '../mesh/samples.ts';
import { cadFile, IGES_CUBE, ROUNDED_CUBE } from './samples.ts';

const sizeOf = (model) => rounded(bounds.size(measureModel(model).bounds));
const textOf = (bytes) => new TextDecoder().decode(bytes);

test.each([
  ['IGES', IGES_CUBE, 10],
  ['STEP in inches', cadFile('cube-units/cube-in.step'), 1000],
])('%s is told by its content, and read in millimetres', async (_, bytes, side) => {
  const model = await read('download', bytes);
  expect([sizeOf(model), measureModel(model).triangles, model.warnings]).toEqual([[side, side, side], 12, []]);
});

test('colours are the sRGB of the file', async () => {
  const text = textOf(ROUNDED_CUBE).replaceAll(/COLOUR_RGB\([^)]*\)/g, "COLOUR_RGB('',0.5,0.2,0.)");
  const { material } = (await read('a.step', text)).nodes.find(({ mesh }) => mesh);
  expect(rounded(material.diffuse)).toEqual([0.5, 0.2, 0]);
});

test('a face keeps a colour of its own', async () => {
  const { mesh } = (await read('a.stp', cadFile('cax-if/io1-cm-214.stp'))).nodes.find((node) => node.mesh);
  const colors = Array.from(
    { length: mesh.corners.length / 3 },
    (_, face) => `${rounded(vec3.at(mesh.faceColors.subarray(4 * face), 0))}`,
  );
  expect([...new Set(colors)].sort()).toEqual(['1,0,0', '1,1,0']);
});

test("a fillet's edges are kept and drawn, and its facets are not", async () => {
  const model = await read('a.step', ROUNDED_CUBE);
  const { positions, lines } = model.nodes.find(({ mesh }) => mesh?.lines).mesh;
  const lengths = Array.from({ length: lines.length / 2 }, (_, line) =>
    vec3.distance(vec3.at(positions, lines[2 * line]), vec3.at(positions, lines[2 * line + 1])),
  );
  // Of a cube's twelve, one is now two and four are cut short.
  expect(rounded(lengths).filter((length) => length === 10)).toHaveLength(9);

  const engine = await createEngine({ width: 200, height: 200, threads: 1 });
  onTestFinished(() => engine.dispose());
  const drawingOf = (nodes) => {
    engine.load(stageModel({ ...model, nodes }, { aspect: 1 }));
    return drawSvg(engine);
  };
  const strokes = (svg) => svg.match(/[ML]\s*-?\d/g).length;
  expect(strokes(drawingOf(model.nodes))).toBeGreaterThan(
    strokes(drawingOf(model.nodes.filter(({ mesh }) => !mesh?.lines))),
  );
});

test('a file that is cut off is refused', async () => {
  await expect(read('a.step', ROUNDED_CUBE.subarray(0, 3000))).rejects.toThrow(/^a\.step: the STEP file /);
  await expect(read('a.igs', IGES_CUBE.subarray(0, 500))).rejects.toThrow(/^a\.igs: the IGES /);
});

test('a crash is an ordinary error, and the next file is unharmed', async () => {
  const before = await read('a.step', ROUNDED_CUBE);
  const error = await read('a.step', textOf(ROUNDED_CUBE).replaceAll('EDGE_LOOP(', 'NOTHING(')).catch((error) => error);
  expect(error).toMatchObject({
    name: 'FrustaError',
    message: expect.stringMatching(/^a\.step: the STEP reader crashed/),
  });
  expect(await read('a.step', ROUNDED_CUBE)).toEqual(before);
});
