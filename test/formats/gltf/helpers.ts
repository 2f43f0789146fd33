import { Document, Logger, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { expect } from 'vitest';
import { FrustaError } from '../../../src/base/error.ts';
import { readGltf } from '../../../src/formats/gltf/read-gltf.ts';
import { writePng } from '../../../src/formats/image/write-png.ts';

const silent = new Logger(Logger.Verbosity.SILENT);
export const io = new NodeIO().setLogger(silent).registerExtensions(ALL_EXTENSIONS);
export const near = (values, digits = 4) => [...values].map((value) => expect.closeTo(value, digits));

/** A document with one node that shows one triangle, and ways to add to it. */
export function triangle() {
  const graph = new Document().setLogger(silent);
  const buffer = graph.createBuffer().setURI('shape.bin');
  const data = (type, values, Type = Float32Array) =>
    graph.createAccessor('', buffer).setType(type).setArray(Type.from(values));
  const texture = (...rgba) =>
    graph
      .createTexture()
      .setMimeType('image/png')
      .setImage(writePng({ width: 1, height: 1, data: Uint8Array.from(rgba) }));
  const material = graph.createMaterial();
  const primitive = graph
    .createPrimitive()
    .setMaterial(material)
    .setAttribute('POSITION', data('VEC3', [0, 0, 0, 1, 0, 0, 0, 1, 0]));
  const mesh = graph.createMesh().addPrimitive(primitive);
  const node = graph.createNode('triangle').setMesh(mesh);
  const scene = graph.createScene().addChild(node);
  const read = async () => readGltf({ name: 'model.glb', bytes: await io.writeBinary(graph) });
  return { graph, data, texture, material, primitive, mesh, node, scene, read };
}

/** Reads the document as JSON with side files, after `edit` has had both. */
export async function readEdited(graph, edit) {
  const { json, resources } = await io.writeJSON(graph);
  edit(json, resources);
  const readSideFile = async (path) => resources[path] ?? Promise.reject(new FrustaError(`${path}: no such file`));
  return readGltf({ name: 'model.gltf', bytes: Buffer.from(JSON.stringify(json)), readSideFile });
}

export const undeclare = (json) => Object.assign(json, { extensionsUsed: undefined, extensionsRequired: undefined });
