import { Accessor } from '@gltf-transform/core';
import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import { MODE } from './conventions.ts';
import type { GltfJson } from './schema.ts';

/** Meshopt's best case is a few bits for a block of vertices. */
const MOST_MESHOPT_RATIO = 2048;

interface Span {
  bufferView: number;
  byteOffset: number;
}

function checkSpan(place: string, json: GltfJson, { bufferView, byteOffset }: Span, count: number, size: number): void {
  const { byteLength, byteStride = size, extensions } = json.bufferViews[bufferView];
  const packed = extensions?.EXT_meshopt_compression;
  const available = packed ? packed.count * packed.byteStride : byteLength;
  if (byteStride < size) throw new FrustaError(`${place}: items of ${size} bytes cannot lie ${byteStride} bytes apart`);
  const needed = byteOffset + (count - 1) * byteStride + size;
  if (count > 0 && needed > available) {
    throw new FrustaError(
      `${place}: ${count} items need ${needed} bytes, but bufferViews[${bufferView}] has ${available}`,
    );
  }
}

function checkMeshes(name: string, { meshes, accessors }: GltfJson): void {
  let triangles = 0;
  meshes.forEach(({ primitives }, index) => {
    for (const { attributes, indices, mode = MODE.triangles } of primitives) {
      const vertices = accessors[attributes.POSITION]?.count ?? 0;
      const corners = indices === undefined ? vertices : accessors[indices].count;
      const hasFaces = mode >= MODE.triangles;
      if (hasFaces) triangles += mode === MODE.triangles ? Math.floor(corners / 3) : Math.max(corners - 2, 0);
      checkLimit(`${name}: meshes[${index}]`, hasFaces ? vertices : Math.max(vertices, corners), 'vertices');
      checkLimit(`${name}: meshes[${index}]`, triangles, 'triangles');
    }
  });
}

/** Holds every count that the JSON claims to the limits and to its buffer view, before anything is allocated for it. */
export function checkSizes(name: string, json: GltfJson): void {
  checkMeshes(name, json);
  let unpackedBytes = 0;
  json.bufferViews.forEach(({ extensions }, index) => {
    const packed = extensions?.EXT_meshopt_compression;
    if (!packed) return;
    const place = `${name}: bufferViews[${index}]`;
    unpackedBytes += packed.count * packed.byteStride;
    checkLimit(place, unpackedBytes, 'bytes');
    if (packed.count * packed.byteStride > packed.byteLength * MOST_MESHOPT_RATIO) {
      throw new FrustaError(`${place}: ${packed.byteLength} compressed bytes cannot hold ${packed.count} items`);
    }
  });

  // Accessors may overlap or have no view at all, so their sum is not bounded by the file's size.
  let accessorBytes = 0;
  json.accessors.forEach(({ bufferView, byteOffset, count, type, componentType, sparse }, index) => {
    const place = `${name}: accessors[${index}]`;
    const size = Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
    accessorBytes += count * size;
    checkLimit(place, accessorBytes, 'bytes');
    if (bufferView !== undefined) checkSpan(place, json, { bufferView, byteOffset }, count, size);
    if (!sparse) return;
    if (sparse.count > count)
      throw new FrustaError(`${place}: ${sparse.count} sparse items are more than its ${count}`);
    checkSpan(place, json, sparse.indices, sparse.count, Accessor.getComponentSize(sparse.indices.componentType));
    checkSpan(place, json, sparse.values, sparse.count, size);
  });
}
