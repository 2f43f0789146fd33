import { Document, type Node } from '@gltf-transform/core';
import { restMeshes } from '../../animation/rest-meshes.ts';
import { memoize } from '../../base/memoize.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Model, ModelNode } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { createIo } from './extensions.ts';
import { createMaterialWriter } from './material-writer.ts';
import { writeMesh } from './write-mesh.ts';

const PLAIN: MaterialDescription = {};
const COLORED: MaterialDescription = { vertexColors: true };

function listMaterials(mesh: Brep, material: ModelNode['material']): MaterialDescription[] {
  const listed = [material ?? []].flat();
  return listed.length > 0 ? listed : [mesh.colors || mesh.faceColors ? COLORED : PLAIN];
}

/** Writes a model's hierarchy, meshes, materials and textures. What nodes share is stored once. */
export async function writeGlb(model: Model): Promise<Uint8Array<ArrayBuffer>> {
  const graph = new Document();
  const buffer = graph.createBuffer();
  const scene = graph.createScene();
  graph.getRoot().setDefaultScene(scene);
  const materialOf = createMaterialWriter(graph);
  const meshesOf = memoize((mesh: Brep) =>
    memoize((material: ModelNode['material']) => writeMesh(graph, mesh, listMaterials(mesh, material), materialOf)),
  );

  const nodes: Node[] = [];
  for (const [index, mesh] of restMeshes(model).entries()) {
    const { name, parent, transform = {}, material } = model.nodes[index];
    const node = graph.createNode(name);
    if (transform.position) node.setTranslation([...transform.position]);
    if (transform.quaternion) node.setRotation([...transform.quaternion]);
    if (transform.scale) node.setScale([...transform.scale]);
    if (mesh) node.setMesh(meshesOf(mesh)(material));
    (parent === undefined ? scene : nodes[parent]).addChild(node);
    nodes.push(node);
  }
  if (graph.getRoot().listAccessors().length === 0) buffer.dispose();
  return createIo().writeBinary(graph);
}
