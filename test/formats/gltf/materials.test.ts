import {
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { expect, test } from 'vitest';
import { fixture } from '../image/samples.ts';
import { near, readEdited, triangle, undeclare } from './helpers.ts';

/** Half of full light, in sRGB. */
const HALF = 0.735357;
const firstNode = async ({ read }) => (await read()).nodes[0];

test("a primitive with no material gets glTF's default", async () => {
  const file = triangle();
  file.primitive.setMaterial(null);
  const { material, mesh } = await firstNode(file);
  expect(material).toMatchObject({ shading: 'pbr', diffuse: [1, 1, 1], metallic: 1, roughness: 1, cull: 'back' });
  expect(mesh.normals).toBeUndefined();
});

test.each([
  ['OPAQUE', [undefined, undefined, undefined]],
  ['MASK', [0.25, undefined, 0.5]],
  ['BLEND', [0.25, 'alpha', undefined]],
])('alpha mode %s', async (mode, expected) => {
  const file = triangle();
  file.material.setAlphaMode(mode).setBaseColorFactor([0.5, 0, 1, 0.25]).setDoubleSided(true);
  const { material } = await firstNode(file);
  expect([material.opacity, material.blend, material.alphaTest]).toEqual(expected);
  expect(material).toMatchObject({ diffuse: near([HALF, 0, 1]), cull: 'none' });
});

test('an unlit factor is folded into the vertex colours', async () => {
  const file = triangle();
  file.primitive.setAttribute('COLOR_0', file.data('VEC3', [1, 0.5, 0, 1, 1, 1, 1, 1, 1]));
  file.material.setBaseColorFactor([0.5, 1, 1, 1]);
  expect([...(await firstNode(file)).mesh.colors.subarray(0, 4)]).toEqual(near([1, HALF, 0, 1]));
  file.material.setExtension('KHR_materials_unlit', file.graph.createExtension(KHRMaterialsUnlit).createUnlit());
  const { mesh, material } = await firstNode(file);
  expect(material).toMatchObject({ shading: 'unlit', vertexColors: true });
  expect([...mesh.colors.subarray(0, 4)]).toEqual(near([HALF, HALF, 0, 1]));
});

test("the base colour's set becomes uvs, and its transform reaches the same texel", async () => {
  const file = triangle();
  const { graph, data, material, primitive } = file;
  const texture = file.texture(1, 2, 3, 4);
  primitive.setAttribute('TEXCOORD_0', data('VEC2', [0, 0, 0, 0, 0, 0]));
  primitive.setAttribute('TEXCOORD_1', data('VEC2', [0.25, 0.125, 0, 0, 0, 0]));
  const transform = graph.createExtension(KHRTextureTransform).createTransform().setTexCoord(1);
  transform
    .setScale([2, 4])
    .setRotation(Math.PI / 2)
    .setOffset([0.1, 0.7]);
  material.setOcclusionTexture(texture).setBaseColorTexture(texture);
  material
    .getBaseColorTextureInfo()
    .setWrapS(33071)
    .setMagFilter(9728)
    .setExtension('KHR_texture_transform', transform);

  const { mesh, material: read } = await firstNode(file);
  const [[u, v], [a, b, c, d, e, f]] = [mesh.uvs, read.texture.transform];
  // Scaled to (0.5, 0.5), turned to (0.5, −0.5) and moved to (0.6, 0.2), measured from the top.
  expect([a * u + c * v + e, b * u + d * v + f]).toEqual(near([0.6, 0.8]));
  expect(read.texture).toMatchObject({ wrap: ['clamp', 'repeat'], mag: 'nearest' });
  expect([read.occlusionMap.uvSet, mesh.uvs2[1]]).toEqual([1, 1]);
  expect(read.occlusionMap.image).toBe(read.texture.image);
});

test('extensions count though the file does not declare them, but not those in its extras', async () => {
  const { graph, material, primitive, data, texture } = triangle();
  primitive.setAttribute('TEXCOORD_0', data('VEC2', [0, 0, 1, 0, 0, 1]));
  material.setMetallicFactor(0);
  const glass = graph.createExtension(KHRMaterialsTransmission).createTransmission().setTransmissionFactor(1);
  material.setExtension('KHR_materials_transmission', glass.setTransmissionTexture(texture(9, 9, 9, 255)));
  const transform = graph.createExtension(KHRTextureTransform).createTransform().setScale([2, 4]);
  glass.getTransmissionTextureInfo().setExtension('KHR_texture_transform', transform);
  const declared = await readEdited(graph, () => {});
  material.setExtras({ extensions: { mine: {} } });
  expect(await readEdited(graph, undeclare)).toEqual(declared);
});

test('specular-glossiness paint and gold', async () => {
  const file = triangle();
  const glossy = file.graph.createExtension(KHRMaterialsPBRSpecularGlossiness).createPBRSpecularGlossiness();
  file.material.setExtension('KHR_materials_pbrSpecularGlossiness', glossy.setGlossinessFactor(0.8));
  glossy.setDiffuseFactor([0.5, 0, 0, 1]).setSpecularFactor([0.04, 0.04, 0.04]);
  const paint = (await firstNode(file)).material;
  expect(paint).toMatchObject({ diffuse: near([HALF, 0, 0]), metallic: 0, roughness: expect.closeTo(0.2), ior: 1000 });
  expect(paint.specularTint).toEqual(near([0.2209, 0.2209, 0.2209]));

  glossy.setSpecularFactor([1, 1, 1]).setSpecularGlossinessTexture(file.texture(255, 200, 90, 100));
  const gold = (await firstNode(file)).material;
  expect([...gold.specularTintMap.image.data.subarray(0, 3)]).toEqual([255, 200, 90]);
  expect([gold.roughness, ...gold.metalRoughnessMap.image.data]).toEqual([1, 255 - 80]);
});

test('transmission is read, except for metal', async () => {
  const file = triangle();
  const glass = file.graph.createExtension(KHRMaterialsTransmission).createTransmission().setTransmissionFactor(1);
  file.material.setExtension('KHR_materials_transmission', glass);
  expect((await firstNode(file)).material.transmission).toBeUndefined();
  file.material.setMetallicFactor(0);
  expect((await firstNode(file)).material).toMatchObject({ transmission: 1, metallic: 0 });
  glass.setTransmissionTexture(file.texture(9, 0, 0, 255));
  expect((await firstNode(file)).material.transmissionMap.image.data[0]).toBe(9);
});

test.each([
  ['emissive', { emissiveFactor: [1, 1, 1], emissiveTexture: { index: 0 } }, { emission: 0 }],
  ['metal-roughness', { pbrMetallicRoughness: { metallicRoughnessTexture: { index: 0 } } }, { metallic: 0 }],
  [
    'specular-glossiness',
    {
      extensions: {
        KHR_materials_pbrSpecularGlossiness: { diffuseFactor: [1, 0, 0, 1], specularGlossinessTexture: { index: 0 } },
      },
    },
    { diffuse: [1, 0, 0], metallic: 0, roughness: 1 },
  ],
  [
    'transmission',
    {
      pbrMetallicRoughness: { metallicFactor: 0 },
      extensions: { KHR_materials_transmission: { transmissionFactor: 1, transmissionTexture: { index: 0 } } },
    },
    { transmission: 0 },
  ],
])('the factor of a missing %s map does not cover the whole surface', async (_, material, expected) => {
  const { nodes } = await readEdited(triangle().graph, (json) => {
    json.extensionsUsed = Object.keys(material.extensions ?? {});
    Object.assign(json, { materials: [material], textures: [{ source: 0 }], images: [{ uri: 'gone.png' }] });
  });
  expect(nodes[0].material).toMatchObject(expected);
});

test('EXT_texture_webp', async () => {
  const { graph, material, texture } = triangle();
  material.setBaseColorTexture(texture(0, 0, 0, 0));
  const { nodes, warnings } = await readEdited(graph, (json) => {
    json.extensionsRequired = ['EXT_texture_webp'];
    json.images.push({ uri: `data:image/webp;base64,${Buffer.from(fixture('lossless.webp')).toString('base64')}` });
    json.textures[0].extensions = { EXT_texture_webp: { source: 1 } };
  });
  expect([nodes[0].material.texture.image.width, warnings]).toEqual([16, []]);
});
