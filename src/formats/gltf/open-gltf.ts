import type { Document, GLTF, JSONDocument } from '@gltf-transform/core';
import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import { decompose, type Pose } from '../../math/mat4.ts';
import { posesOf } from '../mesh/matrix-poses.ts';
import { asFrustaError, oneLine } from '../messages.ts';
import type { Source } from '../source.ts';
import { checkSizes } from './check-sizes.ts';
import { loadDecoders, resetDecoders } from './decoders.ts';
import { chooseExtensions, createIo } from './extensions.ts';
import { loadBuffers } from './load-buffers.ts';
import { type Container, parseContainer } from './parse-container.ts';
import { readPlainAccessors } from './plain-accessors.ts';
import { sceneRoots } from './scene-roots.ts';
import { checkSchema, type GltfJson } from './schema.ts';
import { tidyValues } from './tidy-values.ts';

/** A checked file. The document has one scene, and no image bytes: `json` and `buffers` lead to those. */
export interface GltfFile {
  source: Source;
  json: GltfJson;
  buffers: readonly Uint8Array[];
  /** The bytes of the data URIs that have stand-ins in `json`. */
  inline: Container['inline'];
  graph: Document;
  /** For a node whose matrix shears, by its index: the pose of a parent to put between it and its own. */
  shears: ReadonlyMap<number, Pose>;
  warnings: Set<string>;
}

function checkJson(name: string, json: unknown): GltfJson {
  const { asset, nodes } = (json ?? {}) as Partial<GLTF.IGLTF>;
  if (!asset?.version) throw new FrustaError(`${name}: not a glTF file: asset.version is missing`);
  const version = oneLine(String(asset.version));
  if (!/^2(\.|$)/.test(version)) throw new FrustaError(`${name}: glTF ${version} is not read, only 2`);
  const least = oneLine(String(asset.minVersion ?? '2.0'));
  if (Number(least) > 2) throw new FrustaError(`${name}: asset.minVersion: it needs glTF ${least}, and 2.0 is read`);
  if (Array.isArray(nodes)) checkLimit(name, nodes.length, 'nodes');
  return checkSchema(name, json as Record<string, unknown>);
}

/** Settles what the library would refuse, misread or fill in differently. */
function tidy(json: GltfJson): void {
  for (const view of json.bufferViews) {
    view.byteStride ||= undefined;
    if (view.extensions) view.extensions.EXT_meshopt_compression ??= view.extensions.KHR_meshopt_compression;
  }
  // A texture with no image that we read gets the blank one that follows the file's own.
  for (const texture of json.textures) {
    const { EXT_texture_webp: webp, KHR_texture_basisu: basis } = texture.extensions ?? {};
    texture.source = webp?.source ?? basis?.source ?? texture.source ?? json.images.length;
  }
}

/** The library's own decomposition loses shear, and uses Math.hypot, which differs between machines. */
function replaceMatrices({ nodes, animations }: GltfJson): GltfFile['shears'] {
  const moves = animations.flatMap(({ channels }) => channels).filter(({ target }) => target.path !== 'weights');
  const animated = new Set(moves.map(({ target }) => target.node));
  const shears = new Map<number, Pose>();
  for (const [index, node] of nodes.entries()) {
    if (!node.matrix) continue;
    // A clip replaces parts of a pose, so what it moves must have just one.
    const [own, above] = animated.has(index) ? [decompose(node.matrix)] : posesOf(node.matrix).reverse();
    Object.assign(node, { matrix: undefined, translation: own.position, rotation: own.quaternion, scale: own.scale });
    if (above) shears.set(index, above);
  }
  return shears;
}

/** Every resource gets a name that is in `resources`, so that the library looks for nothing itself. */
function withResources(json: GltfJson, buffers: readonly Uint8Array[]): JSONDocument {
  const blank = new Uint8Array(0);
  const resources = Object.fromEntries([['blank', blank], ...json.buffers.map((_, i) => [i, buffers[i] ?? blank])]);
  const named = {
    ...json,
    asset: { version: '2.0' },
    buffers: json.buffers.map((_, i) => ({ uri: String(i), byteLength: resources[i].length })),
    images: Array.from({ length: json.images.length + 1 }, () => ({ uri: 'blank' })),
  };
  return { json: named as GLTF.IGLTF, resources };
}

export async function openGltf(source: Source): Promise<GltfFile> {
  const { name } = source;
  const container = parseContainer(source, { takesInline: true });
  const json = checkJson(name, container.json);
  const warnings = new Set<string>();
  const extensionsUsed = chooseExtensions(name, json, warnings);
  tidy(json);
  const shears = replaceMatrices(json);
  tidyValues(name, json, warnings);
  checkSizes(name, json);
  const scenes = [{ nodes: sceneRoots(name, json) }];
  const buffers = await loadBuffers(source, json, container);
  // Draco fills accessors in, whatever they hold.
  const arrays = extensionsUsed.includes('KHR_draco_mesh_compression') ? [] : readPlainAccessors(json, buffers);
  const accessors = json.accessors.map((one, i) => (arrays[i] ? { ...one, bufferView: undefined, count: 0 } : one));

  const io = createIo().registerDependencies(await loadDecoders(extensionsUsed));
  try {
    const graph = await io.readJSON(
      withResources({ ...json, accessors, scenes, scene: 0, extensionsUsed, extensionsRequired: [] }, buffers),
    );
    for (const [i, accessor] of graph.getRoot().listAccessors().entries()) if (arrays[i]) accessor.setArray(arrays[i]);
    return { source, json, buffers, inline: container.inline, graph, shears, warnings };
  } catch (error) {
    resetDecoders();
    throw asFrustaError(error, `${name}: the glTF data cannot be decoded`);
  }
}
