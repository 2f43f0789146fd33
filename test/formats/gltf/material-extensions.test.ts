import { createEngine, writeScene } from 'frusta';
import { readModel, readScene, writeModel } from 'frusta/formats';
import { expect, test } from 'vitest';
import { MATERIAL_DEFAULTS, TEXTURE_FIELDS } from '../../../src/description/material.ts';
import { MATERIAL_EXTENSIONS } from '../../../src/formats/gltf/material-extensions.ts';
import { mendModel } from '../../../src/formats/mend/mend-model.ts';
import { io, near, readEdited, triangle } from './helpers.ts';

const HALF = 0.735357;

/** Each texture has an image of its own, whose red is its index. The odd ones are moved, and on the second set. */
const map = (index) => ({
  index,
  ...(index % 2 && { texCoord: 1, extensions: { KHR_texture_transform: { offset: [index / 16, 0] } } }),
});

const EXTENSIONS = {
  emissive_strength: { emissiveStrength: 8 },
  ior: { ior: 1.75 },
  specular: {
    specularFactor: 0.25,
    specularTexture: map(0),
    specularColorFactor: [2, 0.5, 0],
    specularColorTexture: map(1),
  },
  anisotropy: { anisotropyStrength: 0.5, anisotropyRotation: Math.PI / 6, anisotropyTexture: map(2) },
  iridescence: {
    iridescenceFactor: 0.75,
    iridescenceTexture: map(3),
    iridescenceIor: 2,
    iridescenceThicknessMinimum: 50,
    iridescenceThicknessMaximum: 900,
    iridescenceThicknessTexture: map(4),
  },
  transmission: { transmissionFactor: 0.125, transmissionTexture: map(5) },
  volume: { thicknessFactor: 3, thicknessTexture: map(6), attenuationColor: [0.5, 1, 0], attenuationDistance: 7 },
  dispersion: { dispersion: 5 },
  diffuse_transmission: {
    diffuseTransmissionFactor: 0.375,
    diffuseTransmissionTexture: map(7),
    diffuseTransmissionColorFactor: [0, 0.5, 1],
    diffuseTransmissionColorTexture: map(8),
  },
  sheen: {
    sheenColorFactor: [1, 0, 0.5],
    sheenColorTexture: map(9),
    sheenRoughnessFactor: 0.625,
    sheenRoughnessTexture: map(10),
  },
  clearcoat: {
    clearcoatFactor: 0.875,
    clearcoatTexture: map(11),
    clearcoatRoughnessFactor: 0.0625,
    clearcoatRoughnessTexture: map(12),
    clearcoatNormalTexture: { ...map(13), scale: -2 },
  },
};

const FACTORS = {
  ...{ emissionStrength: 8, ior: 1.75, specularStrength: 0.25, specularTint: near([1.353256, HALF, 0]) },
  ...{ anisotropy: 0.5, anisotropyRotation: expect.closeTo(30, 9) },
  ...{ iridescence: 0.75, filmIor: 2, filmThickness: [50, 900], transmission: 0.125 },
  ...{ thickness: 3, attenuationColor: near([HALF, 1, 0]), attenuationDistance: 7, dispersion: 5 },
  ...{ diffuseTransmission: 0.375, diffuseTransmissionColor: near([0, HALF, 1]) },
  ...{ sheen: near([1, 0, HALF]), sheenRoughness: 0.625 },
  ...{ clearcoat: 0.875, clearcoatRoughness: 0.0625, clearcoatNormalScale: -2 },
};

const MAPS = [
  ...['specularStrength', 'specularTint', 'anisotropy', 'iridescence', 'filmThickness', 'transmission', 'thickness'],
  ...['diffuseTransmission', 'diffuseTransmissionColor', 'sheen', 'sheenRoughness'],
  ...['clearcoat', 'clearcoatRoughness', 'clearcoatNormal'],
].map((name) => `${name}Map`);

function readWith(extensions, edit = () => {}) {
  const { graph, primitive, data, texture } = triangle();
  primitive.setAttribute('TEXCOORD_0', data('VEC2', [0, 0, 1, 0, 0, 1]));
  primitive.setAttribute('TEXCOORD_1', data('VEC2', [0, 0, 0, 1, 1, 0]));
  for (const index of MAPS.keys()) texture(index, 0, 0, 255);
  return readEdited(graph, (json) => {
    const named = Object.entries(extensions).map(([name, values]) => [`KHR_materials_${name}`, values]);
    json.textures = MAPS.map((_, source) => ({ source }));
    json.materials = [{ pbrMetallicRoughness: { metallicFactor: 0 }, extensions: Object.fromEntries(named) }];
    edit(json);
  });
}

function expectAll(material) {
  expect(material).toMatchObject(FACTORS);
  const maps = MAPS.map((name) => material[name]);
  expect(maps.map(({ image }) => image.data[0])).toEqual([...MAPS.keys()]);
  expect(maps.map(({ uvSet = 0, transform }) => [uvSet, transform?.[4]])).toEqual(
    MAPS.map((_, index) => (index % 2 ? [1, index / 16] : [0, undefined])),
  );
}

test('every factor and texture is read, written to GLB, and saved in a scene', async () => {
  const model = await readWith(EXTENSIONS);
  expect(model.warnings).toEqual([]);
  expectAll(model.nodes[0].material);
  const core = ['texture', 'metalRoughnessMap', 'normalMap', 'occlusionMap', 'emissionMap'];
  expect([...core, ...MAPS].sort()).toEqual([...TEXTURE_FIELDS].sort());

  const bytes = await writeModel(model, 'glb', { onWarning: expect.unreachable });
  expectAll((await readModel({ name: 'again.glb', bytes })).nodes[0].material);

  const engine = await createEngine({ width: 1, height: 1, threads: 1 });
  engine.spawn({ mesh: model.nodes[0].mesh, material: model.nodes[0].material });
  const text = await writeScene(engine);
  engine.dispose();
  expectAll((await readScene({ name: 'a.json', bytes: Buffer.from(text) })).entities[0].material);
});

test("an empty extension has Frusta's defaults, and is not written again", async () => {
  const model = await readWith(Object.fromEntries(Object.keys(EXTENSIONS).map((name) => [name, {}])));
  for (const { name, property } of MATERIAL_EXTENSIONS.flatMap(({ fields }) => fields)) {
    const usual = MATERIAL_DEFAULTS[name];
    expect(model.nodes[0].material[name], name).toEqual(property.kind === 'color' ? [usual, usual, usual] : usual);
  }
  expect((await io.binaryToJSON(await writeModel(model, 'glb'))).json.extensionsUsed).toBeUndefined();
});

test('a volume that absorbs nothing is written without a distance', async () => {
  const { json } = await io.binaryToJSON(await writeModel(await readWith({ volume: { thicknessFactor: 2 } }), 'glb'));
  expect(json.materials[0].extensions.KHR_materials_volume).not.toHaveProperty('attenuationDistance');
});

test.each([0, 1000])('an index of %d leaves the reflectance to the specular colour', async (ior) => {
  const { nodes, warnings } = await readWith({ ior: { ior }, specular: { specularColorTexture: map(0) } });
  expect([nodes[0].material.ior, warnings]).toEqual([1000, []]);
});

test('a lost map leaves no mirror and no varnish behind', async () => {
  const { nodes } = await readWith({ ...EXTENSIONS, ior: { ior: 1000 } }, (json) => {
    json.images = json.images.map(() => ({ uri: 'gone.png' }));
  });
  expect(nodes[0].material).toMatchObject({ ior: 1.5, clearcoat: 0, sheen: 0, specularStrength: 0.25 });
});

test('tangents follow the coordinates of a map of directions', async () => {
  const model = await readWith({ specular: { specularTexture: map(0) }, anisotropy: { anisotropyTexture: map(1) } });
  expect([...mendModel(model).nodes[0].mesh.tangents.subarray(0, 3)]).toEqual(near([0, 1, 0]));
});

test('another format says what it loses', async () => {
  const warnings = [];
  await writeModel(await readWith(EXTENSIONS), 'obj', { onSideFile() {}, onWarning: (text) => warnings.push(text) });
  expect(warnings.join()).toMatch(/anisotropy.*thickness.*sheen.*clearcoat/);
});

test('an extension that is not drawn is named', async () => {
  const { warnings } = await readWith({ volume_scatter: {} });
  expect(warnings).toEqual(['model.gltf: the extension KHR_materials_volume_scatter is not drawn']);
});
