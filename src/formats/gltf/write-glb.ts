import { Document, type Node } from '@gltf-transform/core';
import { EXTTextureWebP } from '@gltf-transform/extensions';
import type { Image } from '../../base/image.ts';
import { memoize } from '../../base/memoize.ts';
import type { Model, ModelNode, MorphTarget, Skin } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { type EncodedImage, encodeImage } from '../image/encode-image.ts';
import { materialsIn, texturesIn } from '../losses.ts';
import type { ModelWriter } from '../model-writer.ts';
import { createIo } from './extensions.ts';
import { createMaterialWriter, materialLosses, WRITTEN_PROPERTIES } from './material-writer.ts';
import { attachmentLosses, writeCamera, writeLight } from './write-attachments.ts';
import { writeMesh } from './write-mesh.ts';
import { writeClip, writeSkeleton } from './write-motion.ts';

async function encodeImages(graph: Document, model: Model): Promise<Map<Image, EncodedImage>> {
  const files = new Map<Image, EncodedImage>();
  for (const image of new Set(texturesIn(model).map((map) => map.image))) {
    const file = await encodeImage(image, ['image/png', 'image/jpeg', 'image/webp']);
    if (file.type === 'image/webp') graph.createExtension(EXTTextureWebP).setRequired(true);
    files.set(image, file);
  }
  return files;
}

/** Writes all of a model that glTF has a place for. What nodes share is stored once. */
export async function writeGlb(model: Model): Promise<Uint8Array<ArrayBuffer>> {
  const graph = new Document();
  const buffer = graph.createBuffer();
  const scene = graph.createScene();
  graph.getRoot().setDefaultScene(scene);
  const materialOf = createMaterialWriter(graph, await encodeImages(graph, model));
  const meshesOf = memoize((mesh: Brep) =>
    memoize((material: ModelNode['material']) =>
      memoize((skin?: Skin) =>
        memoize((targets?: readonly MorphTarget[]) =>
          writeMesh(graph, { mesh, material, skin, morph: targets && { targets, weights: [] } }, materialOf),
        ),
      ),
    ),
  );

  const nodes: Node[] = model.nodes.map(({ name }) => graph.createNode(name));
  const skinsOf = memoize((inverseBindMatrices: Skin['inverseBindMatrices']) =>
    memoize((joints: string) => writeSkeleton(graph, JSON.parse(joints), inverseBindMatrices, nodes)),
  );
  for (const [index, { parent, transform = {}, mesh, material, skin, morph, camera, light }] of model.nodes.entries()) {
    const node = nodes[index];
    if (transform.position) node.setTranslation([...transform.position]);
    if (transform.quaternion) node.setRotation([...transform.quaternion]);
    if (transform.scale) node.setScale([...transform.scale]);
    if (mesh) node.setMesh(meshesOf(mesh)(material)(skin)(morph?.targets));
    if (skin && node.getMesh()) node.setSkin(skinsOf(skin.inverseBindMatrices)(JSON.stringify(skin.joints)));
    if (morph && node.getMesh()) node.setWeights([...morph.weights]);
    if (camera) writeCamera(graph, node, camera);
    if (light) writeLight(graph, node, light);
    (parent === undefined ? scene : nodes[parent]).addChild(node);
  }
  for (const clip of model.animations) writeClip(graph, clip, nodes);
  if (graph.getRoot().listAccessors().length === 0) buffer.dispose();
  return createIo().registerExtensions([EXTTextureWebP]).writeBinary(graph);
}

export const GLB_WRITER: ModelWriter = {
  label: 'GLB',
  capacity: () => ({
    features: 'all',
    properties: WRITTEN_PROPERTIES,
    otherLosses: (model) => [
      ...materialsIn(model).flatMap(materialLosses),
      ...model.nodes.flatMap(attachmentLosses),
      ...(model.animations.some(({ channels }) => channels.length === 0) ? ['clips that move nothing'] : []),
    ],
  }),
  write: writeGlb,
};
