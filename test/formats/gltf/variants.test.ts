import { KHRMaterialsVariants } from '@gltf-transform/extensions';
import { createEngine, writeScene } from 'frusta';
import { readModel, readScene, stageModel, writeModel, writePng } from 'frusta/formats';
import { afterAll, expect, test } from 'vitest';
import { io, readEdited, triangle } from './helpers.ts';

const engine = await createEngine({ width: 48, height: 48, threads: 1 });
afterAll(() => engine.dispose());

const NAMES = ['red', 'lace', 'plain'];

/** A square that is grey, red, or lace on its second coordinates. With `fixed`, that material is its only one. */
function sofa({ fixed, far = 0 } = {}) {
  const file = triangle();
  const { graph, data, primitive, material, node } = file;
  node.setTranslation([far, 0, 0]);
  primitive
    .setAttribute('POSITION', data('VEC3', [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0]))
    .setAttribute('TEXCOORD_0', data('VEC2', [0.1, 0.5, 0.1, 0.5, 0.1, 0.5, 0.1, 0.5]))
    .setAttribute('TEXCOORD_1', data('VEC2', [0.1, 0.5, 0.1, 0.5, 0.1, 0.5, 0.9, 0.5]))
    .setIndices(data('SCALAR', [0, 1, 2, 2, 1, 3], Uint16Array));
  const texels = Uint8Array.from({ length: 64 }, (_, i) => [0, 200, 0, i < 32 ? 255 : 60][i % 4]);
  const image = graph.createTexture().setMimeType('image/png');
  image.setImage(writePng({ width: 16, height: 1, data: texels }));
  material.setMetallicFactor(0).setAlphaMode('BLEND').setBaseColorTexture(image);
  const red = graph.createMaterial().setMetallicFactor(0).setBaseColorFactor([1, 0, 0, 0.5]).setAlphaMode('BLEND');
  const lace = material.clone();
  lace.getBaseColorTextureInfo().setTexCoord(1);
  const materials = [red, lace, material];
  if (fixed !== undefined) primitive.setMaterial(materials[fixed]);
  else {
    const extension = graph.createExtension(KHRMaterialsVariants);
    const variants = NAMES.map((name) => extension.createVariant(name));
    const list = extension.createMappingList();
    for (const i of [0, 1])
      list.addMapping(extension.createMapping().setMaterial(materials[i]).addVariant(variants[i]));
    primitive.setExtension('KHR_materials_variants', list);
  }
  return graph;
}

const read = async (graph) => readModel({ name: 'sofa.glb', bytes: await io.writeBinary(graph) });

function drawn() {
  engine.draw();
  return engine.world.picture.data.slice();
}

function shown(model, options) {
  engine.load(stageModel(model, { aspect: 1, view: 'front', ...options }));
  return drawn();
}

const farthest = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

test.each([0, 1e6])('a variant looks like a file of that material alone, %d from the origin', async (far) => {
  const model = await read(sofa({ far }));
  expect([model.variants, model.warnings]).toEqual([NAMES, []]);
  const pictures = NAMES.map((variant) => shown(model, { variant }));
  for (const [fixed, picture] of pictures.entries())
    expect(farthest(picture, shown(await read(sofa({ fixed, far })))), NAMES[fixed]).toBeLessThanOrEqual(2);
  expect(farthest(pictures[0], pictures[1])).toBeGreaterThan(50);
  expect(farthest(pictures[1], pictures[2])).toBeGreaterThan(50);
});

test('it changes on a live entity, whose nodes stay', async () => {
  const model = await read(sofa());
  const [red, own] = [shown(model, { variant: 'red' }), shown(model)];
  const [entity, node] = [engine.find('model'), engine.find('triangle')];
  entity.set({ variant: 0 });
  expect([entity.get('variant'), node.alive, drawn()]).toEqual(['red', true, red]);
  expect(() => entity.set({ variant: 'blue' })).toThrow(
    'there is no variant "blue": the model has "red", "lace", "plain"',
  );
  expect(() => entity.set({ model: { nodes: [], animations: [] }, animation: { clip: 0 } })).toThrow(
    'there is no clip',
  );
  expect([entity.get('variant'), drawn()]).toEqual(['red', red]);
  entity.set({ variant: null });
  expect([entity.get('variant'), drawn()]).toEqual([undefined, own]);
  expect(() => engine.spawn({ variant: 'red' })).toThrow('only an entity with a model');
});

test("a scene file keeps the model's path and the variant, or else the materials", async () => {
  const bytes = await io.writeBinary(sofa());
  const entities = [{ model: 'sofa.glb', variant: 'red' }];
  const text = JSON.stringify({ version: 1, entities });
  engine.load(await readScene({ name: 'a.json', bytes: Buffer.from(text), readSideFile: async () => bytes }));
  expect(JSON.parse(await writeScene(engine)).entities).toEqual(entities);

  const red = shown(await read(sofa()), { variant: 'red' });
  engine.load(await readScene({ name: 'b.json', bytes: Buffer.from(await writeScene(engine)) }));
  expect(drawn()).toEqual(red);
});

test('GLB keeps them, and another format says that it does not', async () => {
  const model = await read(sofa());
  const again = await readModel({ name: 'again.glb', bytes: await writeModel(model, 'glb') });
  expect(again.variants).toEqual(NAMES);
  for (const variant of NAMES) expect(shown(again, { variant })).toEqual(shown(model, { variant }));
  const warnings = [];
  await writeModel(model, 'stl', { onWarning: (text) => warnings.push(text) });
  expect(warnings.join()).toContain('material variants');
});

test('a mapping that leads nowhere is refused, and a variant without a name gets one', async () => {
  const listOf = (json) => json.extensions.KHR_materials_variants.variants;
  await expect(readEdited(sofa(), (json) => listOf(json).splice(1))).rejects.toThrow(
    'KHR_materials_variants.mappings[1].variants[0]: there is no variants[1]',
  );
  expect((await readEdited(sofa(), (json) => listOf(json).fill({}, 2))).variants[2]).toBe('variant 2');
});
