import { expect, test } from 'vitest';
import { measureModel } from '../../../src/animation/measure-model.ts';
import { readGltf } from '../../../src/formats/gltf/read-gltf.ts';
import { writeGlb } from '../../../src/formats/gltf/write-glb.ts';
import { box } from '../../../src/geometry/primitives.ts';
import { near } from './helpers.ts';

const roundTrip = async (nodes) =>
  readGltf({ name: 'out.glb', bytes: await writeGlb({ nodes, animations: [], warnings: [] }) });

test('hierarchy, vertices, materials and textures come back', async () => {
  const image = { width: 1, height: 2, channels: 3, data: Uint8Array.of(1, 2, 3, 4, 5, 6) };
  const texture = {
    image,
    wrap: ['clamp', 'mirror'],
    mag: 'nearest',
    min: 'linear',
    transform: [0, 2, -3, 0, 0.25, 0.5],
  };
  const factors = {
    shading: 'pbr',
    metallic: 0.25,
    roughness: 0.75,
    alphaTest: 0.125,
    cull: 'none',
    emissionStrength: 4,
    ior: 2,
    transmission: 0.5,
    iridescence: 0.75,
    filmIor: 1.8,
    filmThickness: [200, 600],
  };
  const material = { ...factors, diffuse: [0.2, 0.4, 0.6], texture, normalMap: { image } };
  const mesh = box();
  const transform = { position: [1, 2, 3], quaternion: [0, 1, 0, 0], scale: [1, 1, -2] };
  const written = [
    { name: 'top', mesh, material, transform },
    { name: 'under', parent: 0, mesh, material, transform },
  ];

  const model = await roundTrip(written);
  const [top, under] = model.nodes;
  expect(measureModel(model)).toEqual(measureModel({ nodes: written }));
  expect(under).toMatchObject({ name: 'under', parent: 0, transform });
  expect(top.mesh).toMatchObject({ positions: mesh.positions, normals: mesh.normals, uvs: mesh.uvs });
  expect(top.material).toMatchObject({
    ...factors,
    diffuse: near(material.diffuse),
    texture: { ...texture, transform: near(texture.transform) },
  });
  expect(under.mesh).toBe(top.mesh);
  expect(top.material.normalMap.image).toBe(top.material.texture.image);
});

test('face materials, lines and points become primitives', async () => {
  const mesh = {
    ...box(),
    faceMaterials: Uint16Array.of(0, 1, 1, 0, 1, 1),
    lines: Uint32Array.of(0, 1),
    points: Uint32Array.of(2),
  };
  const { nodes } = await roundTrip([
    { mesh, material: [{ diffuse: 'red' }, { shading: 'unlit', blend: 'alpha', opacity: 0.5 }] },
  ]);
  const [, first, second, lines, points] = nodes;
  expect([first.mesh.corners.length, second.mesh.corners.length]).toEqual([12, 24]);
  expect(first.material).toMatchObject({ diffuse: [1, 0, 0], metallic: 0, roughness: 1 });
  expect(second.material).toMatchObject({ shading: 'unlit', blend: 'alpha', opacity: 0.5 });
  expect([...lines.mesh.lines, ...points.mesh.points]).toEqual([0, 1, 2]);
});

test('face colours become vertex colours', async () => {
  const { nodes } = await roundTrip([{ mesh: { ...box(), faceColors: new Float32Array(24).fill(0.5) } }]);
  expect([...nodes[0].mesh.colors]).toEqual(near(new Array(96).fill(0.5)));
  expect(nodes[0].material).toMatchObject({ vertexColors: true, diffuse: [1, 1, 1] });
});

test('a model with nothing to draw', async () => {
  const { nodes } = await roundTrip([
    { name: 'empty', mesh: { positions: new Float32Array(0), corners: new Uint32Array(0) } },
  ]);
  expect(nodes.map(({ name, mesh }) => [name, mesh])).toEqual([['empty', undefined]]);
});
