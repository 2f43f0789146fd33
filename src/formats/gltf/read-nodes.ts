import type { Skin as GltfSkin, Node } from '@gltf-transform/core';
import type { Visibility } from '@gltf-transform/extensions';
import { checkLimit } from '../../base/limits.ts';
import { memoize } from '../../base/memoize.ts';
import type { ModelNode } from '../../description/model.ts';
import { triangleCount } from '../../geometry/brep.ts';
import * as quat from '../../math/quat.ts';
import type { GltfFile } from './open-gltf.ts';
import { readCamera, readInstances, readLight } from './read-attachments.ts';
import { type Part, readParts } from './read-parts.ts';
import { readSkeleton, readSkin } from './read-skin.ts';

export interface Hierarchy {
  nodes: ModelNode[];
  /** Where each of the file's nodes went. */
  indices: ReadonlyMap<Node, number>;
  /** The nodes that show its mesh: itself, or a child for each primitive and instance. */
  carriers: ReadonlyMap<Node, readonly number[]>;
}

/** The scene's nodes, parents first, and whether each is visible. */
function listScene({ graph }: GltfFile): Map<Node, boolean> {
  const listed = new Map<Node, boolean>();
  const visit = (node: Node, isParentVisible: boolean): void => {
    const isVisible = isParentVisible && node.getExtension<Visibility>('KHR_node_visibility')?.getVisible() !== false;
    listed.set(node, isVisible);
    for (const child of node.listChildren()) visit(child, isVisible);
  };
  for (const root of graph.getRoot().listScenes()[0].listChildren()) visit(root, true);
  return listed;
}

function readMorph(node: Node, { targets }: Part): ModelNode['morph'] {
  if (targets.length === 0) return undefined;
  const weights = node.getWeights().length > 0 ? node.getWeights() : node.getMesh()?.getWeights();
  return { targets, weights: targets.map((_, i) => weights?.[i] ?? 0) };
}

export async function readNodes(file: GltfFile): Promise<Hierarchy> {
  const { name } = file.source;
  const root = file.graph.getRoot();
  const nodes: ModelNode[] = [];
  const indices = new Map<Node, number>();
  const carriers = new Map<Node, number[]>();
  const fileNodes = root.listNodes();
  const shears = new Map([...file.shears].map(([index, pose]) => [fileNodes[index], pose]));

  /** Adds the node if it is new. Joints outside the scene arrive this way too. */
  function indexOf(node: Node): number {
    const known = indices.get(node);
    if (known !== undefined) return known;
    const above = node.getParentNode();
    let parent = above ? indexOf(above) : undefined;
    if (shears.has(node)) parent = nodes.push({ parent, transform: shears.get(node) }) - 1;
    const transform = {
      position: node.getTranslation(),
      quaternion: quat.normalize(node.getRotation()),
      scale: node.getScale(),
    };
    indices.set(node, nodes.length);
    return nodes.push({ name: node.getName() || undefined, parent, transform }) - 1;
  }

  const scene = listScene(file);
  for (const node of scene.keys()) nodes[indexOf(node)].camera = readCamera(node);
  const visible = [...scene.keys()].filter((node) => scene.get(node));
  const partsByMesh = await readParts(file, new Set(visible.map((node) => node.getMesh())));
  const skinsOf = memoize((skin: GltfSkin) => {
    const skeleton = readSkeleton(`${name}: skins[${root.listSkins().indexOf(skin)}]`, skin, indexOf);
    return memoize((part: Part) => readSkin(part, skeleton));
  });

  let triangles = 0;
  for (const [fileIndex, node] of fileNodes.entries()) {
    if (!scene.get(node)) continue;
    const place = `${name}: nodes[${fileIndex}]`;
    const parent = indexOf(node);
    nodes[parent].light = readLight(node);
    const skin = node.getSkin();
    const contents = (partsByMesh.get(node.getMesh()) ?? []).map((part) => ({
      mesh: part.mesh,
      material: part.material,
      ...(part.variants && { variants: part.variants }),
      morph: readMorph(node, part),
      skin: skin ? skinsOf(skin)(part) : undefined,
    }));
    const instances = readInstances(place, node);
    const copies = instances?.length ?? 1;
    for (const { mesh } of contents) triangles += copies * triangleCount(mesh);
    checkLimit(place, triangles, 'triangles');

    if (contents.length === 1 && !instances) {
      Object.assign(nodes[parent], contents[0]);
      carriers.set(node, [parent]);
    } else {
      checkLimit(place, nodes.length + copies * contents.length, 'nodes');
      const children = (instances ?? [undefined]).flatMap((transform) =>
        contents.map((content) => ({ parent, transform, ...content })),
      );
      carriers.set(
        node,
        children.map((child) => nodes.push(child) - 1),
      );
    }
  }
  return { nodes, indices, carriers };
}
