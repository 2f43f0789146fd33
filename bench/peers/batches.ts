// A scene's bodies, gathered into as few draw calls as they allow.
import type { Brep, MaterialDescription } from 'frusta';
import { type Mat4, mat4 } from 'frusta/math';
import { MATERIAL_DEFAULTS, type Material } from '../../src/description/material.ts';
import { bake, joinMeshes, type PeerMesh, toPeerMesh } from './peer-mesh.ts';

/** How many moving copies of a mesh are drawn: by instancing, or moved by the program into one buffer each frame. */
export type Crowds = 'instanced' | 'streamed';

const CROWD = 16;

export interface Body {
  mesh: Brep;
  material: MaterialDescription;
  moves: boolean;
  /** Its world matrix at the moment. */
  matrix: Mat4;
}

/** One draw call. */
export interface Batch {
  /** A `single` body has its own matrix; `still` ones are merged in world space. */
  kind: 'single' | 'still' | Crowds;
  material: Material;
  mesh: PeerMesh;
  bodies: readonly Body[];
  matrix: Mat4;
  indexCount: number;
  /** A matrix for each body that is shown, if they are `instanced`. */
  instances: Float32Array;
  instanceCount: number;
  /** Chooses the bodies that are drawn, and their order. */
  show(bodies: readonly Body[]): void;
  /** Moves the vertices of `streamed` bodies. That is part of drawing, and is timed. */
  stream(): void;
}

function groupBy<Key>(bodies: readonly Body[], keyOf: (body: Body) => Key): Body[][] {
  const groups = new Map<Key, Body[]>();
  for (const body of bodies) if (!groups.get(keyOf(body))?.push(body)) groups.set(keyOf(body), [body]);
  return [...groups.values()];
}

function batchOf(kind: Batch['kind'], bodies: readonly Body[], material: Material, mesh: PeerMesh): Batch {
  const instances = new Float32Array(kind === 'instanced' ? 16 * bodies.length : 0);
  const counts = { indexCount: mesh.indices.length, instanceCount: 1 };
  return { kind, material, mesh, bodies, matrix: mat4.IDENTITY, instances, ...counts, show() {}, stream() {} };
}

function single(body: Body, material: Material, mesh: PeerMesh): Batch {
  const batch = batchOf('single', [body], material, mesh);
  batch.show = () => {
    batch.matrix = body.matrix;
  };
  return batch;
}

function instanced(bodies: readonly Body[], material: Material, mesh: PeerMesh): Batch {
  const batch = batchOf('instanced', bodies, material, mesh);
  batch.show = (shown) => {
    for (const [index, { matrix }] of shown.entries()) batch.instances.set(matrix, 16 * index);
    batch.instanceCount = shown.length;
  };
  return batch;
}

function streamed(bodies: readonly Body[], material: Material, mesh: PeerMesh): Batch {
  const batch = batchOf('streamed', bodies, material, joinMeshes(bodies.map(() => mesh)));
  batch.show = (shown) => {
    const matrices = shown.map(({ matrix }) => Float32Array.from(matrix));
    batch.indexCount = shown.length * mesh.indices.length;
    batch.stream = () => {
      for (let index = 0; index < matrices.length; index++)
        bake(mesh, matrices[index], batch.mesh, (index * mesh.positions.length) / 3);
    };
  };
  return batch;
}

function still(bodies: readonly Body[], material: Material, meshOf: (body: Body) => PeerMesh): Batch {
  const batch = batchOf('still', bodies, material, joinMeshes(bodies.map(meshOf)));
  const indicesOf = new Map<Body, Uint32Array>();
  let [firstVertex, firstIndex] = [0, 0];
  for (const body of bodies) {
    const mesh = meshOf(body);
    bake(mesh, Float32Array.from(body.matrix), batch.mesh, firstVertex);
    indicesOf.set(body, batch.mesh.indices.slice(firstIndex, firstIndex + mesh.indices.length));
    firstVertex += mesh.positions.length / 3;
    firstIndex += mesh.indices.length;
  }
  batch.show = (shown) => {
    batch.indexCount = 0;
    for (const indices of shown.flatMap((body) => indicesOf.get(body) ?? [])) {
      batch.mesh.indices.set(indices, batch.indexCount);
      batch.indexCount += indices.length;
    }
  };
  return batch;
}

export function gatherBatches(all: readonly Body[], crowds: Crowds): Batch[] {
  return groupBy(all, (body) => body.material).flatMap((bodies) => {
    const material = { ...MATERIAL_DEFAULTS, ...bodies[0].material };
    const meshes = new Map(groupBy(bodies, ({ mesh }) => mesh).map(([{ mesh }]) => [mesh, toPeerMesh(mesh, material)]));
    const meshOf = (body: Body): PeerMesh => meshes.get(body.mesh) as PeerMesh;
    const resting = bodies.filter(({ moves }) => !moves);
    const moving = bodies.filter(({ moves }) => moves);
    const batches = groupBy(moving, meshOf).flatMap((copies) => {
      if (copies.length < CROWD) return copies.map((body) => single(body, material, meshOf(body)));
      return { instanced, streamed }[crowds](copies, material, meshOf(copies[0]));
    });
    return resting.length > 0 ? [...batches, still(resting, material, meshOf)] : batches;
  });
}
