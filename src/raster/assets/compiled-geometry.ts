import type { Brep } from '../../geometry/brep.ts';
import { buildClusters, type Clusters, itemLength } from '../../geometry/clusters.ts';
import type { Vec4 } from '../../math/vec3.ts';
import { wordInFours } from '../buffers/arrays.ts';
import type { Heap } from '../heap.ts';
import { CLUSTER_FACES, CLUSTER_VERTICES, Cluster, Face, Freshness, Geometry, Primitive } from '../layout/geometry.ts';
import type { Of } from '../layout/record.ts';
import { Triples } from '../layout/vectors.ts';
import { coneAround, OPEN_CONE, sphereAround } from './cluster-bounds.ts';
import { ATTRIBUTES, elementsOf, type Form, PRIMITIVES, type Shaped, shape } from './form.ts';
import { skeletonOf } from './skeleton.ts';
import { paddedStarts, verticesOf, writeAttribute, writeFaces } from './write-clusters.ts';

export type ClusterRecord = Of<typeof Cluster>;

/** Changes if the faces, or the set of attributes, do. */
function fingerprint(brep: Brep): number {
  let hash = brep.positions.length;
  for (const [name] of ATTRIBUTES) hash = 2 * hash + Number((brep as Shaped)[name] !== undefined);
  for (const values of [brep.corners, brep.faceStarts, brep.faceMaterials, brep.lines, brep.points]) {
    hash = Math.imul(hash, 31) + (values?.length ?? -1);
    if (values) for (let i = 0; i < values.length; i++) hash = (Math.imul(hash, 0x01000193) ^ values[i]) | 0;
  }
  return hash;
}

/** They are sorted in the heap, where they then take that room over. An array would linger as garbage beside them. */
function clustersOf(heap: Heap, positions: Float32Array, indices: Uint32Array): Clusters {
  const address = heap.allocate(4 * itemLength(indices));
  const items = new Int32Array(heap.memory.buffer, address, itemLength(indices));
  try {
    return buildClusters(positions, indices, CLUSTER_FACES, CLUSTER_VERTICES, items);
  } finally {
    heap.free(address);
  }
}

/** One form of one B-rep, as clusters in the heap. */
export class CompiledGeometry {
  readonly brep: Brep;
  readonly form: Form;
  readonly record: Of<typeof Geometry>;
  readonly heap: Heap;
  #clusters!: Clusters;
  /** The polygon of each element, or nothing if they are the same. */
  #polygons?: Uint32Array;
  #fingerprint = 0;
  /** Where the attributes' arrays lie. If a program moves them, a copy of them at rest follows. */
  #arrays = { address: 0, bytes: 0 };
  /** The address of the skeleton's arrays, if it has its own. */
  #skeleton = 0;
  /** How many of the mesh's vertices `record.sources` draws on. */
  #sourceCount = 0;
  /** While its vertices are deferred, this writes them. */
  #settle?: (geometry: CompiledGeometry) => void;

  constructor(heap: Heap, brep: Brep, form: Form) {
    this.heap = heap;
    this.brep = brep;
    this.form = form;
    this.record = heap.create(Geometry);
    this.record.primitive = PRIMITIVES[form.elements];
    try {
      this.refresh();
    } catch (error) {
      this.free();
      throw error;
    }
  }

  get clusters(): ClusterRecord[] {
    this.#settle?.(this);
    return this.#records;
  }

  /** Which of the mesh's faces and vertices each cluster has. Drawing does not need it. */
  get layout(): Clusters {
    return this.#clusters;
  }

  get #records(): ClusterRecord[] {
    return Array.from({ length: this.record.clusterCount }, (_, index) =>
      Cluster.at(this.heap, this.record.clusters, index),
    );
  }

  /** Which of the B-rep's faces, or loose lines or points, a cluster's face came from. Plain edges and corners give −1. */
  sourceOf(cluster: number, faceNumber: number): number {
    const { elements, sided } = this.form;
    if ((elements === 'edges' || elements === 'corners') && !sided) return -1;
    const index = (cluster - this.record.clusters) / Cluster.size;
    const element = this.#clusters.faces[this.#clusters.faceStarts[index] + (faceNumber % CLUSTER_FACES)];
    return this.#polygons ? this.#polygons[element] : element;
  }

  /** Reads the B-rep again. If only its vertices have changed, the clusters keep their faces, which is much quicker. */
  refresh(): void {
    const shaped = shape(this.brep, this.form);
    const current = fingerprint(this.brep);
    const isNew = this.record.clusters === 0;
    if (isNew || current !== this.#fingerprint) this.#layOut(shaped);
    this.#fingerprint = current;
    this.record.revision++;
    this.#writeVertices(shaped);
    this.#dropSkeleton();
    this.markCurrent();
    const { address, bytes } = this.#arrays;
    if (this.form.moved) this.heap.u8.copyWithin(address + bytes, address, address + bytes);
    else if (isNew) this.#addSkeleton(shaped.positions);
  }

  get isDeferred(): boolean {
    return this.#settle !== undefined;
  }

  /** Its vertices have moved to somewhere within `sphere`, and `settle` will write them if they are asked for. */
  defer(sphere: Vec4, settle: (geometry: CompiledGeometry) => void): void {
    this.#settle = settle;
    this.record.bounds.floats.set(sphere);
    this.record.freshness = Freshness.DEFERRED;
    this.record.revision++;
  }

  markCurrent(): void {
    this.#settle = undefined;
    this.record.freshness = Freshness.CURRENT;
  }

  /** Fills `record.sources`, for kernels that move its vertices, and returns one more than the highest of them. */
  listSources(): number {
    const { heap, record } = this;
    if (this.#skeleton) this.#dropSkeleton();
    if (record.sources) return this.#sourceCount;
    const starts = paddedStarts(this.#clusters.vertexStarts);
    const sources = new Uint32Array(starts[record.clusterCount]);
    for (let index = 0; index < record.clusterCount; index++) {
      const own = verticesOf(this.#clusters, index);
      sources.fill(own[own.length - 1], starts[index], starts[index + 1]).set(own, starts[index]);
    }
    this.#sourceCount = 0;
    for (let i = 0; i < sources.length; i++) {
      if (this.form.separate) sources[i] = this.brep.corners[sources[i]];
      this.#sourceCount = Math.max(this.#sourceCount, sources[i] + 1);
    }
    record.sources = heap.allocate(sources.byteLength);
    heap.u32.set(sources, record.sources / 4);
    return this.#sourceCount;
  }

  /** From an attribute's array to its copy at rest, in bytes. */
  get toRest(): number {
    return this.#arrays.bytes;
  }

  /** Writes where its vertices are now into an array like the B-rep's own. */
  readPositions(positions: Float32Array): void {
    this.#records.forEach((cluster, index) => {
      for (const [place, vertex] of verticesOf(this.#clusters, index).entries()) {
        const own = this.form.separate ? this.brep.corners[vertex] : vertex;
        for (let axis = 0; axis < 3; axis++)
          positions[3 * own + axis] = this.heap.f32[wordInFours(cluster.positions, 3, place) + 4 * axis];
      }
    });
  }

  #layOut(shaped: Shaped): void {
    const { heap } = this;
    const { indices, faces: polygons } = elementsOf(shaped, this.form);
    const clusters = clustersOf(heap, shaped.positions, indices);
    const { faceStarts, vertexStarts } = clusters;
    const count = faceStarts.length - 1;
    const [facesBefore, verticesBefore] = [paddedStarts(faceStarts), paddedStarts(vertexStarts)];
    const attributes = ATTRIBUTES.filter(([name]) => shaped[name]);
    const vertexBytes = attributes.reduce((sum, [, size]) => sum + 4 * size * verticesBefore[count], 0);
    const block = heap.allocate(
      count * Cluster.size + facesBefore[count] * Face.size + vertexBytes * (this.form.moved ? 2 : 1),
    );
    const faces = block + count * Cluster.size;

    heap.free(this.record.clusters);
    heap.free(this.record.sources);
    this.record.sources = 0;
    this.record.clusters = block;
    this.record.clusterCount = count;
    this.#clusters = clusters;
    this.#arrays = { address: faces + facesBefore[count] * Face.size, bytes: vertexBytes };
    this.#polygons = polygons;
    this.#records.forEach((cluster, index) => {
      cluster.faceCount = faceStarts[index + 1] - faceStarts[index];
      cluster.vertexCount = vertexStarts[index + 1] - vertexStarts[index];
      cluster.faces = faces + facesBefore[index] * Face.size;
      writeFaces(heap, cluster.faces, clusters, index);
      // Each attribute has an array to itself, so that `project` streams through positions and nothing else.
      let array = this.#arrays.address;
      for (const [name, size] of attributes) {
        cluster[name] = array + 4 * size * verticesBefore[index];
        array += 4 * size * verticesBefore[count];
      }
    });
  }

  #writeVertices(shaped: Shaped): void {
    const { positions } = shaped;
    const filled = this.record.primitive === Primitive.TRIANGLES;
    this.#records.forEach((cluster, index) => {
      const own = verticesOf(this.#clusters, index);
      for (const [name, size] of ATTRIBUTES) {
        const values = shaped[name];
        if (values) writeAttribute(this.heap, cluster[name], values, size, own);
      }
      const { sphere, flawed } = sphereAround(positions, own);
      cluster.bounds.floats.set(sphere);
      cluster.flawed = Number(flawed);
      cluster.cone.floats.set(filled ? coneAround(positions, this.#clusters, index) : OPEN_CONE);
    });
    this.record.bounds.floats.set(sphereAround(positions, this.#clusters.vertices).sphere);
  }

  /** Vertices that move may part from their twins, so such a mesh is its own skeleton. */
  #dropSkeleton(): void {
    this.heap.free(this.#skeleton);
    this.#skeleton = 0;
    for (const cluster of this.#records) {
      cluster.skeletonFaces = cluster.faces;
      cluster.skeletonPositions = cluster.positions;
      cluster.skeletonCount = cluster.vertexCount;
    }
  }

  #addSkeleton(positions: Float32Array): void {
    const skeleton = skeletonOf(positions, this.#clusters);
    if (!skeleton) return;
    const count = this.record.clusterCount;
    const [facesBefore, verticesBefore] = [paddedStarts(skeleton.faceStarts), paddedStarts(skeleton.vertexStarts)];
    const faceBytes = facesBefore[count] * Face.size;
    this.#skeleton = this.heap.allocate(faceBytes + (verticesBefore[count] / 4) * Triples.size);
    this.#records.forEach((cluster, index) => {
      const own = verticesOf(skeleton, index);
      cluster.skeletonFaces = this.#skeleton + facesBefore[index] * Face.size;
      cluster.skeletonPositions = this.#skeleton + faceBytes + (verticesBefore[index] / 4) * Triples.size;
      cluster.skeletonCount = own.length;
      writeFaces(this.heap, cluster.skeletonFaces, skeleton, index);
      writeAttribute(this.heap, cluster.skeletonPositions, positions, 3, own);
    });
  }

  free(): void {
    const { sources, clusters, address } = this.record;
    for (const block of [this.#skeleton, sources, clusters, address]) this.heap.free(block);
    this.#settle = undefined;
  }
}
