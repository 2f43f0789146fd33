import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { measureModel } from '../../src/animation/measure-model.ts';
import { asStated } from '../../src/formats/mend/mend-model.ts';
import { writeModel } from '../../src/formats/write-model.ts';
import { packFaces, triangleCount } from '../../src/geometry/brep.ts';
import { IDENTITY } from '../../src/math/mat4.ts';
import { polygons, read, rounded } from './mesh/samples.ts';

const modelOf = (...nodes) => ({ nodes, animations: [], warnings: [] });
const again = async (model, format) => read('saved', await writeModel(model, format));
const TRIANGLE = { positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), corners: Uint32Array.of(0, 1, 2) };

const meshes = (maxCorners) =>
  fc
    .record({
      positions: fc.float32Array({ minLength: 24, maxLength: 24, noNaN: true, noDefaultInfinity: true }),
      faces: fc.array(fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 3, maxLength: maxCorners }), {
        minLength: 1,
      }),
    })
    .map(({ positions, faces }) => ({ positions: positions.map((value) => value + 0), ...packFaces(faces) }));

test.each([
  ['obj', 8],
  ['xml', 8],
  ['stl', 3],
  ['tri', 3],
])('%s keeps every corner exactly', async (format, maxCorners) => {
  const property = fc.asyncProperty(fc.array(meshes(maxCorners), { minLength: 1, maxLength: 3 }), async (all) => {
    const { nodes } = await again(modelOf(...all.map((mesh) => ({ mesh }))), format);
    expect(nodes.flatMap(({ mesh }) => polygons(mesh))).toEqual(all.flatMap((mesh) => polygons(mesh)));
  });
  await fc.assert(property, { seed: 3, numRuns: 40 });
});

test.each(['obj', 'xml', 'stl', 'tri'])(
  '%s gets transforms applied, and a mirror keeps the outside outside',
  async (format) => {
    const model = modelOf(
      { transform: { position: [10, 0, 0] } },
      { parent: 0, transform: { scale: [-2, 1, 1] }, mesh: TRIANGLE },
    );
    const [face] = polygons((await again(model, format)).nodes[0].mesh);
    expect(face.join(' ')).toBe('10,0,0 10,1,0 8,0,0');
  },
);

test.each(['obj', 'xml', 'stl', 'tri', 'glb'])('%s keeps a concave polygon as three triangles', async (format) => {
  const mesh = {
    positions: Float32Array.of(0, 0, 0, 2, 0, 0, 2, 2, 0, 1, 1, 0, 0, 2, 0),
    ...packFaces([[0, 1, 2, 3, 4]]),
  };
  const { nodes } = await again(modelOf({ mesh }), format);
  expect(nodes.filter((node) => node.mesh).map((node) => triangleCount(node.mesh))).toEqual([3]);
});

describe('a deformed mesh is written as it shows at rest', () => {
  const skin = {
    joints: [0],
    inverseBindMatrices: [IDENTITY],
    vertexJoints: new Uint16Array(12),
    vertexWeights: Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0),
  };
  const morph = { targets: [{ positions: Float32Array.of(0, 0, 0, 4, 0, 0, 0, 0, 0) }], weights: [0.5] };
  const mesh = { ...TRIANGLE, normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1) };
  // The joint turns Y to Z. The skin ignores its own node's scale.
  const model = modelOf(
    { transform: { position: [0, 5, 0], quaternion: [Math.SQRT1_2, 0, 0, Math.SQRT1_2] } },
    { mesh, skin, morph, transform: { scale: [0.01, 0.01, 0.01] } },
  );

  test.each(['obj', 'xml', 'stl', 'tri', 'glb'])('as %s', async (format) => {
    const { min, max } = measureModel(await again(model, format)).bounds;
    expect(rounded([...min, ...max])).toEqual([0, 5, 0, 3, 5, 1]);
  });

  test('with its normals turned', async () => {
    const { nodes } = await again(model, 'obj');
    expect(rounded(nodes[0].mesh.normals.subarray(0, 3))).toEqual([0, -1, 0]);
  });
});

test('OBJ keeps attributes, when only some meshes have them', async () => {
  const full = {
    ...TRIANGLE,
    uvs: Float32Array.of(0, 0, 1, 0, 0, 1),
    normals: Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1),
    colors: Float32Array.of(1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1),
  };
  const { nodes } = asStated(await again(modelOf({ mesh: TRIANGLE }, { mesh: full }, { mesh: full }), 'obj'));
  expect(nodes[2].mesh).toEqual(full);
});

test('XML keeps colours, lines and points', async () => {
  const positions = Float32Array.of(...TRIANGLE.positions, 5, 5, 5, 6, 6, 6);
  const mesh = { ...TRIANGLE, positions, lines: Uint32Array.of(0, 3), points: Uint32Array.of(4) };
  const listed = { mesh: { ...TRIANGLE, faceMaterials: Uint16Array.of(1) }, material: [{}, { diffuse: 'lime' }] };
  const { nodes } = asStated(await again(modelOf({ mesh, material: { diffuse: 'red', opacity: 0.5 } }, listed), 'xml'));
  expect(nodes[0]).toMatchObject({ mesh, material: { diffuse: [1, 0, 0], opacity: 0.5 } });
  expect(rounded(nodes[1].mesh.faceColors)).toEqual([0, 1, 0, 1]);
});

test('names stay text', async () => {
  const name = '"/><face points="1 2 3"/> &amp; é\nf 1 2 3\\';
  const model = modelOf({ name, mesh: TRIANGLE });
  expect((await again(model, 'xml')).nodes).toMatchObject([{ name, mesh: TRIANGLE }]);
  expect((await again(model, 'obj')).nodes).toMatchObject([
    { name: name.replace('\n', ' ').replace('\\', '_'), mesh: TRIANGLE },
  ]);
});

test('STL has the normal of each triangle', async () => {
  const bytes = await writeModel(modelOf({ mesh: TRIANGLE }), 'stl');
  expect(rounded(new Float32Array(bytes.buffer, 84, 3))).toEqual([0, 0, 1]);
});

test('an unknown format is refused', async () => {
  await expect(writeModel(modelOf(), 'fbx')).rejects.toThrow(
    'cannot write "fbx": the formats are obj, stl, glb, xml, tri',
  );
});
