import { Document, type Mesh, type Node } from '@gltf-transform/core';
import { EXTTextureWebP, KHRMaterialsVariants } from '@gltf-transform/extensions';
import type { Image } from '../../base/image.ts';
import { memoize } from '../../base/memoize.ts';
import { type MaterialDescription, TEXTURE_FIELDS } from '../../description/material.ts';
import type { Model, ModelNode, MorphTarget, Skin } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { type EncodedImage, encodeImage } from '../image/encode-image.ts';
import { type Body, everyMaterialOf } from '../mend/bodies.ts';
import type { ModelWriter } from '../model-writer.ts';
import { createIo } from './extensions.ts';
import { createMaterialWriter, materialLosses, WRITTEN_PROPERTIES } from './material-writer.ts';
import { attachmentLosses, writeCamera, writeLight } from './write-attachments.ts';
import { writeMesh } from './write-mesh.ts';
import { writeClip, writeSkeleton } from './write-motion.ts';
import { createVariantWriter } from './write-variants.ts';

const everyMaterialIn = ({ nodes }: Model): MaterialDescription[] => [
  ...new Set(nodes.filter(({ mesh }) => mesh).flatMap(everyMaterialOf)),
];

async function encodeImages(graph: Document, model: Model): Promise<Map<Image, EncodedImage>> {
  const files = new Map<Image, EncodedImage>();
  const maps = everyMaterialIn(model).flatMap((material) => TEXTURE_FIELDS.flatMap((field) => material[field] ?? []));
  for (const image of new Set(maps.map((map) => map.image))) {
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
  const writeVariants = createVariantWriter(graph, model.variants);
  const write = (body: Body): Mesh | null => writeMesh(graph, body, materialOf, writeVariants);
  const meshesOf = memoize((mesh: Brep) =>
    memoize((material: ModelNode['material']) =>
      memoize((variants: ModelNode['variants']) =>
        memoize((skin?: Skin) =>
          memoize((targets?: readonly MorphTarget[]) =>
            write({ mesh, material, variants, skin, morph: targets && { targets, weights: [] } }),
          ),
        ),
      ),
    ),
  );

  const nodes: Node[] = model.nodes.map(({ name }) => graph.createNode(name));
  const skinsOf = memoize((inverseBindMatrices: Skin['inverseBindMatrices']) =>
    memoize((joints: string) => writeSkeleton(graph, JSON.parse(joints), inverseBindMatrices, nodes)),
  );
  for (const [index, given] of model.nodes.entries()) {
    const { parent, transform = {}, mesh, material, variants, skin, morph, camera, light } = given;
    const node = nodes[index];
    if (transform.position) node.setTranslation([...transform.position]);
    if (transform.quaternion) node.setRotation([...transform.quaternion]);
    if (transform.scale) node.setScale([...transform.scale]);
    if (mesh) node.setMesh(meshesOf(mesh)(material)(variants)(skin)(morph?.targets));
    if (skin && node.getMesh()) node.setSkin(skinsOf(skin.inverseBindMatrices)(JSON.stringify(skin.joints)));
    if (morph && node.getMesh()) node.setWeights([...morph.weights]);
    if (camera) writeCamera(graph, node, camera);
    if (light) writeLight(graph, node, light);
    (parent === undefined ? scene : nodes[parent]).addChild(node);
  }
  for (const clip of model.animations) writeClip(graph, clip, nodes);
  if (graph.getRoot().listAccessors().length === 0) buffer.dispose();
  return createIo().registerExtensions([EXTTextureWebP, KHRMaterialsVariants]).writeBinary(graph);
}

export const GLB_WRITER: ModelWriter = {
  label: 'GLB',
  capacity: () => ({
    features: 'all',
    properties: WRITTEN_PROPERTIES,
    otherLosses: (model) => [
      ...everyMaterialIn(model).flatMap(materialLosses),
      ...model.nodes.flatMap(attachmentLosses),
      ...(model.animations.some(({ channels }) => channels.length === 0) ? ['clips that move nothing'] : []),
    ],
  }),
  write: writeGlb,
};
