// Models that are slow to start or large in memory, as the files that people download are.
import type { Image, Model } from 'frusta';
import { readImage, writeImage } from 'frusta/formats';
import { seededRandom } from 'frusta/math';
import { parseContainer } from '../../src/formats/gltf/parse-container.ts';
import { studdedGlobe } from './pbr.ts';
import { terrain } from './terrain.ts';

type ModelNode = Model['nodes'][number];

const modelOf = (nodes: ModelNode[]): Model => ({ nodes, animations: [], warnings: [] });

/** With the grain of a photograph, and read from a file, whose bytes a GLB then holds. */
async function photographed(image: Image, seed: number): Promise<Image> {
  const random = seededRandom(seed);
  const grainy = new Uint8ClampedArray(image.data);
  for (let at = 0; at < grainy.length; at += image.channels ?? 4) {
    const grain = 28 * (random() - 0.5);
    for (let channel = 0; channel < 3; channel++) grainy[at + channel] += grain;
  }
  const bytes = await writeImage({ ...image, data: new Uint8Array(grainy.buffer) }, 'jpg');
  return readImage({ name: 'map.jpg', bytes });
}

/** Globes two abreast, each with five JPEG maps of its own. */
export async function mappedGlobes(count: number, side: number): Promise<Model> {
  const { mesh, material } = studdedGlobe(96, side);
  const { texture, normalMap, metalRoughnessMap } = material as Record<string, { image: Image }>;
  const clean = { texture, normalMap, metalRoughnessMap, occlusionMap: metalRoughnessMap, emissionMap: texture };
  const nodes: ModelNode[] = [];
  let seed = 0;
  for (let index = 0; index < count; index++) {
    const maps: Record<string, { image: Image }> = {};
    for (const [name, { image }] of Object.entries(clean)) maps[name] = { image: await photographed(image, ++seed) };
    nodes.push({
      mesh,
      material: { ...material, ...maps, emission: 0.1 },
      transform: { position: [3.2 * (index % 2), 0, 3.2 * (index >> 1)] },
    });
  }
  return modelOf(nodes);
}

/** About so many triangles, in a square of `side` by `side` meshes. */
export function terrainTiles(triangles: number, side: number): Model {
  return modelOf(
    Array.from({ length: side * side }, (_, index) => ({
      mesh: terrain(triangles / (side * side)),
      material: { shading: 'pbr' },
      transform: { position: [index % side, Math.floor(index / side), 0] },
    })),
  );
}

/** A GLB as one .gltf file. */
export function withBase64(glb: Uint8Array): string {
  const { json, binary = new Uint8Array(0) } = parseContainer({ name: 'model.glb', bytes: glb });
  const uri = `data:application/octet-stream;base64,${Buffer.from(binary).toString('base64')}`;
  return JSON.stringify({ ...(json as object), buffers: [{ uri, byteLength: binary.length }] });
}
