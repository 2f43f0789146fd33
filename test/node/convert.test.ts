import { EXTMeshoptCompression, KHRMaterialsSheen } from '@gltf-transform/extensions';
import { zipSync } from 'fflate';
import { MeshoptDecoder, MeshoptEncoder } from 'meshoptimizer';
import { expect, test } from 'vitest';
import { io, triangle } from '../formats/gltf/helpers.ts';
import { fixture } from '../formats/image/samples.ts';
import { workspace } from '../support/cli.ts';
import { RED_PNG, textured } from './samples.ts';

const JPEG = fixture('baseline.jpg');
const jsonOf = (glb) => JSON.parse(glb.subarray(20, 20 + glb.readUInt32LE(12)));

/** A compressed glTF file with side files, and with much that is not drawn. */
async function richFiles() {
  await Promise.all([MeshoptEncoder.ready, MeshoptDecoder.ready]);
  io.registerDependencies({ 'meshopt.encoder': MeshoptEncoder, 'meshopt.decoder': MeshoptDecoder });
  const { graph, data, material, node } = triangle();
  const cloth = graph.createTexture().setImage(JPEG).setMimeType('image/jpeg').setURI('cloth.jpg');
  material.setExtension(
    'KHR_materials_sheen',
    graph.createExtension(KHRMaterialsSheen).createSheen().setSheenColorTexture(cloth),
  );
  const sampler = graph
    .createAnimationSampler()
    .setInput(data('SCALAR', [0, 1]))
    .setOutput(data('VEC3', [0, 0, 0, 2, 0, 0]));
  const channel = graph.createAnimationChannel().setTargetNode(node).setTargetPath('translation').setSampler(sampler);
  graph.createAnimation('slide').addSampler(sampler).addChannel(channel);
  graph.createScene('spare');
  graph.createExtension(EXTMeshoptCompression).setRequired(true);
  const { json, resources } = await io.writeJSON(graph);
  json.materials[0].extensions.ACME_fur = { length: 3 };
  return {
    json: JSON.parse(JSON.stringify(json)),
    files: { ...resources, 'm.gltf': Buffer.from(JSON.stringify(json)) },
  };
}

test.each(['m.gltf', 'm.zip'])('%s to GLB loses nothing', async (input) => {
  const { json, files } = await richFiles();
  const { frusta, read } = workspace(input === 'm.zip' ? { 'm.zip': zipSync(files) } : files);
  expect(await frusta(`convert ${input} --out out.glb`)).toMatchObject({ status: 0, stderr: '' });
  const { buffers, bufferViews, images, ...rest } = json;
  expect(jsonOf(read('out.glb'))).toMatchObject(rest);
  const root = (await io.readBinary(new Uint8Array(read('out.glb')))).getRoot();
  expect(new Uint8Array(root.listTextures()[0].getImage())).toEqual(JPEG);
  expect([...root.listAnimations()[0].listSamplers()[0].getOutput().getArray()]).toEqual([0, 0, 0, 2, 0, 0]);
});

test('to STL, all that is lost is named', async () => {
  const { frusta } = workspace((await richFiles()).files);
  const { status, stderr } = await frusta('convert m.gltf --out out.stl');
  expect(status).toBe(0);
  for (const name of ['ACME_fur is left out', 'other scenes', 'clips ("slide")', 'materials'])
    expect(stderr).toContain(name);
});

test('an OBJ gets its library and images, under names that no input has', async () => {
  const { frusta, list, read, png } = workspace({
    'a.obj': textured('b', 'red.png')['b.obj'],
    'b.mtl': textured('b', 'red.png')['b.mtl'],
    'red.png': RED_PNG,
  });
  expect(await frusta('convert a.obj --out b.obj')).toMatchObject({ status: 0, stderr: '' });
  expect(list()).toEqual(['a.obj', 'b.mtl', 'b.obj', 'b_2-1.png', 'b_2.mtl', 'red.png']);
  expect(new Uint8Array(read('b_2-1.png'))).toEqual(RED_PNG);
  await frusta('render b.obj --size 16 --view front --out b.png');
  expect(png('b.png').at(8, 8).slice(0, 3)).toSatisfy(([r, g, b]) => r > 200 && g + b === 0);
});

test('a decal is saved and measured where the file has it, and a cloud is not saved as STL', async () => {
  const { frusta, list } = workspace({
    'm.obj':
      'mtllib m.mtl\nv 0 0 0\nv 4 0 0\nv 0 4 0\nv 1 1 0\nv 2 1 0\nv 1 2 0\nusemtl a\nf 1 2 3\nusemtl b\nf 4 5 6\n',
    'm.mtl': 'newmtl a\nKd 1 1 1\nnewmtl b\nKd 1 0 0\n',
    'cloud.obj': 'v 0 0 0\np 1\n',
  });
  const [, { status, stderr }] = await Promise.all([
    frusta('convert m.obj --out m.stl'),
    frusta('convert cloud.obj --out c.stl'),
  ]);
  for (const file of ['m.obj', 'm.stl'])
    expect(JSON.parse((await frusta(`info ${file} --json`)).stdout).bounds.max).toEqual([4, 4, 0]);
  expect([status, list().includes('c.stl')]).toEqual([1, false]);
  expect(stderr).toContain('the model has no faces');
});
