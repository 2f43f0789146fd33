// Accessors that are neither sparse nor compressed are copied here. glTF-Transform takes interleaved ones apart a
// number at a time, which is five times as slow.
import type { TypedArray } from '@gltf-transform/core';
import { Accessor, ComponentTypeToTypedArray } from '@gltf-transform/core';
import type { GltfJson } from './schema.ts';

type AccessorJson = GltfJson['accessors'][number];

const sizeOf = ({ type, componentType }: AccessorJson): number =>
  Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);

function gatherWords(from: Uint8Array, stride: number, to: Uint8Array, size: number): void {
  const source = new Int32Array(from.buffer, from.byteOffset, from.length >> 2);
  const target = new Int32Array(to.buffer);
  const [step, words] = [stride / 4, size / 4];
  for (let word = 0; word < words; word++)
    for (let at = word, next = word; next < target.length; at += step, next += words) target[next] = source[at];
}

function gatherBytes(from: Uint8Array, stride: number, to: Uint8Array, size: number): void {
  for (let at = 0, next = 0; next < to.length; at += stride)
    for (let byte = 0; byte < size; byte++) to[next++] = from[at + byte];
}

/** Nothing for an accessor that is left to the library. Their sizes must have been checked. */
export function readPlainAccessors(
  { accessors, bufferViews }: GltfJson,
  buffers: readonly Uint8Array[],
): (TypedArray | undefined)[] {
  return accessors.map((accessor) => {
    const view = bufferViews[accessor.bufferView ?? -1];
    if (!view || accessor.sparse || view.extensions?.EXT_meshopt_compression) return undefined;
    const size = sizeOf(accessor);
    const { byteStride = size } = view;
    const from = buffers[view.buffer].subarray(view.byteOffset + accessor.byteOffset);
    const to = new Uint8Array(accessor.count * size);
    if (byteStride === size) to.set(from.subarray(0, to.length));
    else if ((from.byteOffset | byteStride | size) % 4 === 0) gatherWords(from, byteStride, to, size);
    else gatherBytes(from, byteStride, to, size);
    return new ComponentTypeToTypedArray[accessor.componentType](to.buffer);
  });
}
