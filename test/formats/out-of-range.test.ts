import { createEngine } from 'frusta';
import { expect, test } from 'vitest';
import { FrustaError } from '../../src/base/error.ts';
import { seededRandom } from '../../src/math/random.ts';
import { stageModel } from '../../src/staging/stage-model.ts';
import { readEdited, triangle } from './gltf/helpers.ts';
import { read, TEXT_SAMPLES } from './mesh/samples.ts';

const EXTENSIONS = {
  KHR_materials_emissive_strength: { emissiveStrength: 2 },
  KHR_materials_ior: { ior: 1.4 },
  KHR_materials_transmission: { transmissionFactor: 0.5 },
  KHR_materials_iridescence: { iridescenceFactor: 1, iridescenceIor: 1.3, iridescenceThicknessMinimum: 90 },
};
const GLTF = JSON.stringify({
  extensionsUsed: [...Object.keys(EXTENSIONS), 'KHR_lights_punctual'],
  materials: [
    {
      pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 1], metallicFactor: 0, roughnessFactor: 0.7 },
      emissiveFactor: [0, 0, 0],
      alphaMode: 'MASK',
      alphaCutoff: 0.5,
      extensions: EXTENSIONS,
    },
  ],
  cameras: [
    { type: 'perspective', perspective: { yfov: 1, znear: 0.1, zfar: 9 } },
    { type: 'orthographic', orthographic: { xmag: 1, ymag: 1, znear: 0, zfar: 9 } },
  ],
  extensions: {
    KHR_lights_punctual: {
      lights: [{ type: 'spot', color: [1, 1, 1], intensity: 3, spot: { innerConeAngle: 0.2, outerConeAngle: 0.6 } }],
    },
  },
});
function readGltfWith(text) {
  return readEdited(triangle().graph, (json) => {
    Object.assign(json, JSON.parse(text));
    Object.assign(json.nodes[0], { camera: 0, children: [1] });
    json.nodes.push({ camera: 1, extensions: { KHR_lights_punctual: { light: 0 } } });
  });
}

test("values out of range are mended, with warnings in the file's own words", async () => {
  const { nodes, warnings } = await readGltfWith(GLTF.replace('0.7', '1.2').replace('0.1', '0'));
  expect(nodes[0]).toMatchObject({ material: { roughness: 1 }, camera: undefined });
  expect(warnings).toEqual([
    'model.gltf: materials[0].pbrMetallicRoughness.roughnessFactor: 1.2 is out of range, and is read as 1',
    'model.gltf: cameras[0].perspective.znear: is out of range, so the camera is left out',
  ]);
});

const OBJ = 'mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nusemtl b\nf 3 2 1\n';
const MTL = 'newmtl a\nKa 0 0 1\nKd 1 0 0\nKs 1 1 1\nKe 0 1 0\nNs 9\nd 0.5\nnewmtl b\nPr 1\nPm 0\nTr 0.1\n';
const XML = '<brep><body color="1 0 0 0.5"><point x="0" y="1" z="2"/></body></brep>';
const NUMBERS = ['0', '-1', '1.01', '4', '-0.001', '1e-40', '200', '1e20', '-1e20', '1e999'];

test.each([
  ['glTF', GLTF, readGltfWith],
  ['MTL', MTL, (text) => read('a.obj', OBJ, { 'a.mtl': text })],
  ...Object.entries({ ...TEXT_SAMPLES, 'color.xml': XML }).map(([name, text]) => [
    name,
    text,
    (changed) => read(name, changed),
  ]),
])('whatever is read from a mutated %s can be spawned', async (_, original, readText) => {
  const engine = await createEngine({ width: 8, height: 8, threads: 1 });
  const random = seededRandom(7);
  const numbers = [...original.matchAll(/\d[\d.]*/g)];
  const pick = (list) => list[Math.floor(random(0, list.length))];
  let spawned = 0;
  for (let round = 0; round < 200; round++) {
    const { 0: old, index } = pick(numbers);
    const text = original.slice(0, index) + pick(NUMBERS) + original.slice(index + old.length);
    const model = await readText(text).catch((error) => {
      expect(error).toBeInstanceOf(FrustaError);
    });
    if (!model) continue;
    expect(() => engine.spawn({ model }), text).not.toThrow();
    expect(() => engine.load(stageModel(model)), text).not.toThrow();
    spawned++;
  }
  expect(spawned).toBeGreaterThan(20);
});
