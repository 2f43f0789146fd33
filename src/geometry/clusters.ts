// Splits faces into small patches of neighbours, by halving space at the median until each part is small enough.

export interface Clusters {
  /** The faces, cluster after cluster. */
  faces: Uint32Array;
  /** Where each cluster begins in `faces`, and then the end. */
  faceStarts: number[];
  /** Three corners for each of `faces`, counted within its cluster's vertices. */
  corners: Uint8Array;
  /** Each cluster's vertices, in order of first use. */
  vertices: Uint32Array;
  vertexStarts: number[];
}

/** A face is (x, y, z, number): sorting moves all four, so that memory is walked in order. */
const ITEM = 4;
const GRID = 1 << 30;

/** How many numbers `buildClusters` needs as its `items`. */
export const itemLength = (indices: Uint32Array): number => (indices.length / 3) * ITEM;

function placeCentroids(items: Int32Array, positions: Float32Array, indices: Uint32Array): void {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < positions.length; i++) {
    if (positions[i] < low && positions[i] > -Infinity) low = positions[i];
    if (positions[i] > high && positions[i] < Infinity) high = positions[i];
  }
  const scale = GRID / (3 * (high - low));
  for (let face = 0; 3 * face < indices.length; face++) {
    for (let axis = 0; axis < 3; axis++) {
      const sum =
        positions[3 * indices[3 * face] + axis] +
        positions[3 * indices[3 * face + 1] + axis] +
        positions[3 * indices[3 * face + 2] + axis];
      items[ITEM * face + axis] = (sum - 3 * low) * scale;
    }
    items[ITEM * face + 3] = face;
  }
}

/** Judged from a sample of the faces. */
function longestAxis(items: Int32Array, start: number, end: number): number {
  const step = ITEM * Math.max((end - start) >> 7, 1);
  let longest = 0;
  let longestExtent = -1;
  for (let axis = 0; axis < 3; axis++) {
    let low = GRID;
    let high = 0;
    for (let i = ITEM * start + axis; i < ITEM * end; i += step) {
      if (items[i] < low) low = items[i];
      if (items[i] > high) high = items[i];
    }
    if (high - low <= longestExtent) continue;
    longestExtent = high - low;
    longest = axis;
  }
  return longest;
}

function swapItems(items: Int32Array, a: number, b: number): void {
  for (let i = 0; i < ITEM; i++) {
    const held = items[ITEM * a + i];
    items[ITEM * a + i] = items[ITEM * b + i];
    items[ITEM * b + i] = held;
  }
}

/** Hoare's selection: afterwards nothing before `middle` lies further along the axis than anything after it. */
function splitAt(items: Int32Array, start: number, middle: number, end: number, axis: number): void {
  let low = start;
  let high = end - 1;
  for (let seed = start + 1; low < high; ) {
    // Meshes come in patterns that would defeat any fixed choice of pivot.
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    const pivot = items[ITEM * (low + (seed % (high - low + 1))) + axis];
    let left = low;
    let right = high;
    while (left <= right) {
      while (items[ITEM * left + axis] < pivot) left++;
      while (items[ITEM * right + axis] > pivot) right--;
      if (left <= right) swapItems(items, left++, right--);
    }
    if (right < middle) low = left;
    if (middle < left) high = right;
  }
}

/** `indices` holds three vertices for each face; a line or a point repeats one. `maxVertices` is at most 256. */
export function buildClusters(
  positions: Float32Array,
  indices: Uint32Array,
  maxFaces: number,
  maxVertices: number,
  items: Int32Array = new Int32Array(itemLength(indices)),
): Clusters {
  placeCentroids(items, positions, indices);
  const faces = new Uint32Array(indices.length / 3);
  const corners = new Uint8Array(indices.length);
  const vertices = new Uint32Array(indices.length);
  const faceStarts = [0];
  const vertexStarts = [0];
  /** Each vertex's latest place in `vertices`. */
  const places = new Uint32Array(positions.length / 3);

  function tryCluster(start: number, end: number): boolean {
    for (let i = start; i < end; i++) faces[i] = items[ITEM * i + 3];
    faces.subarray(start, end).sort();
    const first = vertexStarts[vertexStarts.length - 1];
    let next = first;
    for (let i = start; i < end; i++) {
      for (let corner = 0; corner < 3; corner++) {
        const vertex = indices[3 * faces[i] + corner];
        if (places[vertex] < first || places[vertex] >= next || vertices[places[vertex]] !== vertex) {
          places[vertex] = next;
          vertices[next++] = vertex;
        }
        corners[3 * i + corner] = places[vertex] - first;
      }
    }
    if (next - first > maxVertices) return false;
    faceStarts.push(end);
    vertexStarts.push(next);
    return true;
  }

  function split(start: number, end: number): void {
    const count = end - start;
    if (count <= maxFaces && tryCluster(start, end)) return;
    // Whole multiples go to the first half, so that all clusters but the last are full.
    const middle = start + (count > maxFaces ? maxFaces * Math.ceil(count / maxFaces / 2) : count >> 1);
    splitAt(items, start, middle, end, longestAxis(items, start, end));
    split(start, middle);
    split(middle, end);
  }

  if (faces.length > 0) split(0, faces.length);
  return {
    faces,
    faceStarts,
    corners,
    vertices: vertices.slice(0, vertexStarts[vertexStarts.length - 1]),
    vertexStarts,
  };
}
