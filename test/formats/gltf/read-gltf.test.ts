import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRLightsPunctual,
  KHRNodeVisibility,
} from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer';
import { describe, expect, test } from 'vitest';
import { measureModel } from '../../../src/animation/measure-model.ts';
import { io, near, readEdited, triangle, undeclare } from './helpers.ts';

const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

describe('geometry', () => {
  test.each([
    [0, 'points', [0, 1, 2, 3, 4]],
    [1, 'lines', [0, 1, 2, 3]],
    [2, 'lines', [0, 1, 1, 2, 2, 3, 3, 4, 4, 0]],
    [3, 'lines', [0, 1, 1, 2, 2, 3, 3, 4]],
    [4, 'corners', [0, 1, 2]],
    [5, 'corners', [0, 1, 2, 1, 3, 2, 2, 3, 4]],
    [6, 'corners', [0, 1, 2, 0, 2, 3, 0, 3, 4]],
  ])('mode %i gives %s', async (mode, key, expected) => {
    const { primitive, data, read } = triangle();
    primitive.setMode(mode).setAttribute('POSITION', data('VEC3', new Array(15).fill(1)));
    const [{ mesh, material }] = (await read()).nodes;
    expect([...mesh[key]]).toEqual(expected);
    expect(material.shading).toBe(key === 'corners' ? 'pbr' : 'unlit');
  });

  test('interleaved, quantised and sparse attributes', async () => {
    const { primitive, data, read } = triangle();
    primitive.getAttribute('POSITION').setSparse(true);
    primitive.setAttribute('NORMAL', data('VEC3', [0, 0, 127, 0, -128, 0, 0, 0, 127], Int8Array).setNormalized(true));
    primitive.setAttribute('TANGENT', data('VEC4', [1, 0, 0, 1, 1, 0, 0, -1, 1, 0, 0, 1]));
    primitive.setAttribute('TEXCOORD_0', data('VEC2', [0, 0, 255, 51, 0, 255], Uint8Array).setNormalized(true));
    const [{ mesh }] = (await read()).nodes;
    expect([...mesh.positions]).toEqual(TRIANGLE);
    expect([...mesh.normals]).toEqual([0, 0, 1, 0, -1, 0, 0, 0, 1]);
    expect([...mesh.uvs]).toEqual(near([0, 1, 1, 0.8, 0, 0]));
    expect([mesh.tangents[3], mesh.tangents[7]]).toEqual([1, -1]);
  });

  test.each([KHRDracoMeshCompression, EXTMeshoptCompression].map((type) => [type.EXTENSION_NAME, type]))(
    '%s',
    async (name, type) => {
      await MeshoptEncoder.ready;
      io.registerDependencies({
        'draco3d.encoder': await draco.createEncoderModule(),
        'meshopt.encoder': MeshoptEncoder,
      });
      const { graph, primitive, data } = triangle();
      primitive.setIndices(data('SCALAR', [0, 1, 2], Uint16Array));
      graph.createExtension(type).setRequired(true);
      const expected = { triangles: 1, vertices: 3, bounds: { min: near([0, 0, 0]), max: near([1, 1, 0]) } };
      const broken = readEdited(graph, (_, resources) => resources['shape.bin'].fill(7));
      await expect(broken).rejects.toThrow('model.gltf: the glTF data cannot be decoded');
      expect(measureModel(await readEdited(graph, (json) => expect(json.extensionsRequired).toEqual([name])))).toEqual(
        expected,
      );
      const renamed = (json) =>
        Object.assign(json, JSON.parse(JSON.stringify(json).replaceAll('EXT_meshopt', 'KHR_meshopt')));
      expect(measureModel(await readEdited(graph, renamed))).toEqual(expected);
      expect(measureModel(await readEdited(graph, undeclare))).toEqual(expected);
    },
  );
});

describe('nodes', () => {
  test('only the default scene is read, parents first, sharing meshes', async () => {
    const { graph, mesh, read } = triangle();
    const child = graph.createNode('child').setMesh(mesh);
    const parent = graph.createNode('parent').setMesh(mesh).addChild(child);
    graph.getRoot().setDefaultScene(graph.createScene().addChild(parent));
    const { nodes } = await read();
    expect(nodes).toMatchObject([
      { name: 'parent', parent: undefined },
      { name: 'child', parent: 0 },
    ]);
    expect(nodes[0].mesh).toBe(nodes[1].mesh);
    expect(nodes[0].material).toBe(nodes[1].material);
  });

  test('a mirroring matrix', async () => {
    const matrix = [0, 2, 0, 0, 3, 0, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1];
    const model = await readEdited(triangle().graph, (json) => Object.assign(json.nodes[0], { matrix }));
    expect(measureModel(model).bounds).toEqual({ min: near([5, 0, 0]), max: near([8, 2, 0]) });
  });

  test('instances and primitives become children, and morph channels reach each', async () => {
    const { graph, data, mesh, primitive, node, read } = triangle();
    primitive.addTarget(graph.createPrimitiveTarget().setAttribute('POSITION', data('VEC3', TRIANGLE)));
    mesh.addPrimitive(primitive.clone()).setWeights([0.5]);
    const instances = graph.createExtension(EXTMeshGPUInstancing).createInstancedMesh();
    node.setExtension(
      'EXT_mesh_gpu_instancing',
      instances.setAttribute('TRANSLATION', data('VEC3', [0, 0, 0, 0, 0, 7])),
    );
    const sampler = graph
      .createAnimationSampler()
      .setInput(data('SCALAR', [0, 2]))
      .setOutput(data('SCALAR', [0, 1]));
    const channel = graph.createAnimationChannel().setSampler(sampler).setTargetNode(node).setTargetPath('weights');
    graph.createAnimation('grow').addSampler(sampler).addChannel(channel);
    const model = await read();
    expect(measureModel(model)).toMatchObject({ triangles: 4, bounds: { max: [1.5, 1.5, 7] } });
    const channels = [1, 2, 3, 4].map((index) => ({ node: index, path: 'weights', interpolation: 'linear' }));
    expect(model.animations).toMatchObject([{ name: 'grow', duration: 2, channels }]);
  });

  test('a skin keeps all its joints, also those outside the scene', async () => {
    const { graph, data, primitive, node, read } = triangle();
    const skin = graph.createSkin();
    for (let i = 0; i < 5; i++) skin.addJoint(graph.createNode().setTranslation([0, 0, i]));
    node.setSkin(skin);
    const thrice = (values, Type) => data('VEC4', [...values, ...values, ...values], Type);
    primitive
      .setAttribute('JOINTS_0', thrice([0, 1, 2, 3], Uint8Array))
      .setAttribute('WEIGHTS_0', thrice([0.1, 0.2, 0.2, 0.2]));
    primitive
      .setAttribute('JOINTS_1', thrice([4, 99, 0, 0], Uint8Array))
      .setAttribute('WEIGHTS_1', thrice([0.2, 0, 0, 0]));
    expect(measureModel(await read()).bounds.max).toEqual(near([1, 1, 2 / 0.9]));
  });

  test('a hidden node hides its children', async () => {
    const { graph, mesh, node, read } = triangle();
    node.addChild(graph.createNode().setMesh(mesh));
    node.setExtension(
      'KHR_node_visibility',
      graph.createExtension(KHRNodeVisibility).createVisibility().setVisible(false),
    );
    expect(measureModel(await read()).triangles).toBe(0);
  });

  test('cameras and lights', async () => {
    const { graph, node, scene } = triangle();
    const light = graph
      .createExtension(KHRLightsPunctual)
      .createLight()
      .setType('spot')
      .setIntensity(2 * Math.PI);
    node.setExtension('KHR_lights_punctual', light).setCamera(
      graph
        .createCamera()
        .setYFov(Math.PI / 2)
        .setZNear(0.5),
    );
    scene.addChild(graph.createNode().setCamera(graph.createCamera().setType('orthographic').setYMag(3)));
    const { nodes } = await readEdited(graph, (json) => delete json.cameras[0].perspective.zfar);
    expect(nodes[0].camera).toEqual({ projection: 'perspective', fov: 90, near: 0.5, far: 5e6 });
    expect(nodes[0].light).toMatchObject({
      type: 'spot',
      intensity: 2,
      attenuation: [0, 0, 1],
      cutoff: 45,
      innerCutoff: 0,
    });
    expect(nodes[1].camera).toMatchObject({ projection: 'orthographic', height: 6 });
  });
});
