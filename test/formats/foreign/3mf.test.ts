import fc from 'fast-check';
import { FrustaError } from 'frusta';
import { measureModel, writePng } from 'frusta/formats';
import { expect, test } from 'vitest';
import { asStated } from '../../../src/formats/mend/mend-model.ts';
import { read, rounded } from '../mesh/samples.ts';
import { modelPart, square, threeMf } from './samples.ts';

const SQUARE = `<object id="1" name="R&amp;D">${square()}</object>`;
const PALETTE =
  '<m:colorgroup id="5"><m:color color="#FF0000"/><m:color color="#0000FF"/><m:color color="#00FF0080"/></m:colorgroup>';
const TEXTURE = `<m:texture2d id="6" path="/3D/a%20b.png" tilestyleu="mirror" filter="nearest"/>
<m:texture2dgroup id="7" texid="6"><m:tex2coord u="0" v="0"/><m:tex2coord u="1" v="0.5"/></m:texture2dgroup>`;

const open = (resources, build, more, unit) => read('a.3mf', threeMf(modelPart(resources, build, unit), more));
const meshNodes = ({ nodes }) => nodes.filter(({ mesh }) => mesh);
const painted = async (groups, first, second = first, more = {}) =>
  meshNodes(await open(`${groups}<object id="1">${square(first, second)}</object>`, undefined, more));

function boundsOf(model) {
  const { min, max } = measureModel(model).bounds;
  return rounded([...min, ...max]);
}

test('components and items multiply their transforms, and share their mesh', async () => {
  const pair = `<object id="2"><components><component objectid="1"/>
<component objectid="1" transform="0 1 0 -1 0 0 0 0 1 5 0 0"/></components></object>`;
  const model = await open(SQUARE + pair, '<item objectid="2" transform="2 0 0 0 2 0 0 0 2 0 0 7"/>');
  const [first, second] = meshNodes(model);
  expect([boundsOf(model), first.name, model.warnings]).toEqual([[0, 0, 7, 10, 2, 7], 'R&D', []]);
  expect(first.mesh).toBe(second.mesh);
});

test('any transform puts the corners where the specification says, sheared or mirrored', async () => {
  const entries = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 12, maxLength: 12 });
  const property = fc.asyncProperty(entries, async (m) => {
    const model = await open(SQUARE, `<item objectid="1" transform="${m.join(' ')}"/>`);
    const along = (axis) => [0, m[axis], m[3 + axis], m[axis] + m[3 + axis]].map((step) => step + m[9 + axis]);
    expect(boundsOf(model)).toEqual(
      [Math.min, Math.max].flatMap((pick) => [0, 1, 2].map((axis) => pick(...along(axis)))),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each([
  ['micron', 0.001],
  ['inch', 25.4],
  ['meter', 1000],
])('a %s is %f millimetres', async (unit, side) => {
  const model = await open(SQUARE, '<item objectid="1" transform="1 0 0 0 1 0 0 0 1 0 0 1"/>', {}, unit);
  expect(boundsOf(model)).toEqual([0, 0, side, side, side, side]);
});

test('colours go on the material, on faces or on corners, as they need', async () => {
  const [[whole], [faces], [corners]] = await Promise.all([
    painted(PALETTE, 'pid="5" p1="2"'),
    painted(PALETTE, '', 'pid="5" p1="1"'),
    painted(PALETTE, 'pid="5" p1="0" p2="1" p3="0"'),
  ]);
  expect(whole.material).toMatchObject({ diffuse: [0, 1, 0], opacity: 128 / 255, blend: 'alpha' });
  expect(rounded(faces.mesh.faceColors)).toEqual([0.8, 0.8, 0.8, 1, 0, 0, 1, 1]);
  expect([...corners.mesh.colors.subarray(0, 8)]).toEqual([1, 0, 0, 1, 0, 0, 1, 1]);
  expect([faces.material.vertexColors, corners.material.vertexColors]).toEqual([true, true]);
});

test('composites mix, and layers blend', async () => {
  const mixed =
    '<m:compositematerials id="8" matid="5" matindices="0 1"><m:composite values="3 1"/></m:compositematerials>';
  const layered = '<m:multiproperties id="8" pids="5 5"><m:multi pindices="0 2"/></m:multiproperties>';
  const colorOf = async (group) => rounded((await painted(PALETTE + group, 'pid="8" p1="0"'))[0].material.diffuse);
  expect([await colorOf(mixed), await colorOf(layered)]).toEqual([
    [0.75, 0, 0.25],
    [0.498, 0.502, 0],
  ]);
});

test('textured triangles get a node of their own, and a lost texture is a warning', async () => {
  const png = writePng({ width: 2, height: 1, data: new Uint8Array(8).fill(255) });
  const [textured, plain] = await painted(TEXTURE, 'pid="7" p1="0" p2="1" p3="0"', '', { '3D/a b.png': png });
  expect(textured.material.texture).toMatchObject({ image: { width: 2 }, wrap: ['mirror', 'repeat'], mag: 'nearest' });
  expect([[...textured.mesh.uvs], plain.mesh.corners.length]).toEqual([[0, 0, 1, 0.5, 0, 0], 3]);
  const { warnings } = await open(`${TEXTURE}<object id="1" pid="7">${square()}</object>`);
  expect(warnings).toEqual([expect.stringMatching(/^a\.3mf: .*b\.png.*not in the package/)]);
});

test("a slicer's project has its parts in other files, with its names and filaments, and no modifiers", async () => {
  const parts = [1, 2, 3].map((id) => `<component p:path="/3D/Objects/one.model" objectid="${id}"/>`).join('');
  const setting = (key, value) => `<metadata key="${key}" value="${value}"/>`;
  const model = await open(`<object id="1"><components>${parts}</components></object>`, undefined, {
    '3D/Objects/one.model': modelPart(
      `${SQUARE}<object id="2">${square()}</object><object id="3" type="other">${square()}</object>`,
      '',
    ),
    'Metadata/project_settings.config': '{ "filament_colour": ["#FF0000", "#0000FF"] }',
    'Metadata/model_settings.config': `<config><object id="1">${setting('name', 'boat')}${setting('extruder', 1)}
<part id="2">${setting('name', 'flag')}${setting('extruder', 2)}</part></object></config>`,
  });
  expect(model.nodes.map(({ name, material }) => [name, material?.diffuse])).toEqual([
    ['boat', undefined],
    ['R&D', [1, 0, 0]],
    ['flag', [0, 0, 1]],
  ]);
  expect(model.warnings).toEqual(['a.3mf: modifiers and negative parts are left out']);
});

const COLORS = ['#FF0000', '#00FF00', '#0000FF', '#FFFFFF'];
const brushed = (first, second) =>
  open(`<object id="1">${square(first, second)}</object>`, undefined, {
    'Metadata/project_settings.config': JSON.stringify({ filament_colour: COLORS }),
    'Metadata/model_settings.config': '<config/>',
  });

test("a slicer's paint gives whole triangles their filaments", async () => {
  const { nodes, warnings } = await brushed('paint_color="8"', 'paint_color="1C"');
  expect([[...nodes[1].mesh.faceColors], warnings]).toEqual([[0, 1, 0, 1, 1, 1, 1, 1], []]);
});

test("paint within a triangle is drawn in pieces, and the file's own triangles keep their main colour", async () => {
  // Two sides are halved from the second corner. The piece across from that is green, and the other two are blue.
  const model = await brushed('paint_color="0C0C86"', '');
  const [{ mesh }, stated] = [model.nodes[1], asStated(model).nodes[1].mesh];
  expect([...mesh.positions.subarray(0, 9)]).toEqual([1, 1, 0, 0, 0, 0, 0.5, 0, 0]);
  expect([...mesh.faceColors]).toEqual([0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 1, 0, 0, 1]);
  expect([stated.corners.length, stated.faceColors.length]).toEqual([6, 8]);
  const main = asStated(await brushed('paint_color="08883"', '')).nodes[1].mesh.faceColors;
  expect([...main.subarray(0, 3)]).toEqual([0, 1, 0]);
});

test.each([
  ['paint_color="3"', 'painted in the slicer cannot be read'],
  ['paint_color="9C"', 'painted in the slicer cannot be read'],
  [`paint_color="${'1'.repeat(100_000)}"`, 'painted in the slicer cannot be read'],
  ['m:mmu_segmentation="8"', 'painted in PrusaSlicer are left out'],
])('paint that is not read is named: %#', async (attribute, warning) => {
  expect((await brushed(attribute, '')).warnings).toEqual([expect.stringContaining(warning)]);
});

test('an untidy part gives the same model', async () => {
  const clean = modelPart(SQUARE);
  const untidy = clean.replaceAll('<vertex ', '<!-- <vertex> --><c:vertex\r\n').replaceAll('x="1"', "x = '1,0'");
  const wide = Buffer.from(`\ufeff${untidy}`, 'utf16le');
  expect(await read('a.bin', threeMf(wide))).toEqual(await read('a.3mf', threeMf(clean)));
});

const doubling = (id) =>
  `<object id="${id}"><components>${`<component objectid="${id + 1}"/>`.repeat(2)}</components></object>`;

test.each([
  ['3D/root.model: line 5: there is no vertex 9', modelPart(SQUARE.replace('v3="3"', 'v3="9"'))],
  ['3D/root.model: line 4: expected a number for y, found "up"', modelPart(SQUARE.replace('y="1"', 'y="up"'))],
  ['3D/root.model: line 4: the XML is cut off', modelPart(SQUARE).slice(0, 240)],
  ['3D/root.model: line 1: not well-formed', `<!DOCTYPE a [<!ENTITY b "c">]>${modelPart(SQUARE)}`],
  ['there is no object 1', modelPart('')],
  ['object 1 contains itself', modelPart('<object id="1"><components><component objectid="1"/></components></object>')],
  ['far.model is not in the package', modelPart('', '<item objectid="1" p:path="/../../far.model"/>')],
  ['the build has no triangles', modelPart(SQUARE, '')],
  [
    'is over the limit',
    modelPart(`${Array.from({ length: 40 }, (_, i) => doubling(i + 1)).join('')}<object id="41"/>`),
  ],
])('is refused: %s', async (cause, part) => {
  const { message } = await read('a.3mf', threeMf(part)).catch((error) => error);
  expect([message.slice(0, 7), message]).toEqual(['a.3mf: ', expect.stringContaining(cause)]);
});

test('a mutated part is read soundly or refused', async () => {
  const part = modelPart(
    `${PALETTE}${TEXTURE}<object id="1" pid="5">${square('pid="7" p1="1"', 'p1="1" p2="2"')}</object>`,
  );
  const word = fc.constantFrom('', '-1', '0.5', '9', '1e99', '<', '>', '"', '&', '/', '__proto__');
  const property = fc.asyncProperty(fc.nat(part.length), fc.nat(3), word, async (at, length, inserted) => {
    const model = await read('a.3mf', threeMf(part.slice(0, at) + inserted + part.slice(at + length))).catch(
      (error) => error,
    );
    if (model instanceof Error) return model instanceof FrustaError && model.message.startsWith('a.3mf: ');
    return meshNodes(model).every(({ mesh }) => mesh.corners.every((vertex) => 3 * vertex < mesh.positions.length));
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
