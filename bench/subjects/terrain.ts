// A mesh of any size, and the formats that Frusta reads but does not write.

import type { Model, Scene } from 'frusta';
import { type Brep, faceCorners, faceCount, vertexCount } from 'frusta/geometry';
import { joinBytes } from '../../src/formats/binary.ts';
import { spellFloats, TextWriter } from '../../src/formats/text/text-writer.ts';

/** A rolling square of about this many triangles. */
export function terrain(triangles: number): Required<Pick<Brep, 'positions' | 'normals' | 'uvs' | 'corners'>> {
  const cells = Math.ceil(Math.sqrt(triangles / 2));
  const side = cells + 1;
  const positions = new Float32Array(3 * side * side);
  const normals = new Float32Array(3 * side * side);
  const uvs = new Float32Array(2 * side * side);
  const corners = new Uint32Array(6 * cells * cells);
  for (let vertex = 0; vertex < side * side; vertex++) {
    const [column, row] = [vertex % side, Math.floor(vertex / side)];
    const [u, v] = [column / cells, row / cells];
    const [sine, cosine] = [Math.sin(9 * u + 5 * v), Math.cos(9 * u + 5 * v)];
    positions.set([u, v, 0.05 * sine].map(toSixPlaces), 3 * vertex);
    normals.set([0.6 * sine, 0.6 * cosine, 0.8].map(toSixPlaces), 3 * vertex);
    uvs.set([u, v].map(toSixPlaces), 2 * vertex);
    const above = vertex + side;
    if (column < cells && row < cells)
      corners.set([vertex, vertex + 1, above, vertex + 1, above + 1, above], 6 * (vertex - row));
  }
  return { positions, normals, uvs, corners };
}

/** It fills most of the picture, from close by to far away. */
export function turningTerrain(triangles: number): Scene {
  const { positions, corners } = terrain(triangles);
  const transform = { position: [-0.5, 0, 0.5], rotation: [-90, 0, 0] } as const;
  return {
    name: 'terrain',
    settings: {},
    warnings: [],
    entities: [
      { camera: { near: 0.01 }, transform: { position: [0, 0.35, 0.6], lookAt: [0, -0.1, 0] } },
      { light: {}, transform: { rotation: [-50, 30, 0] } },
      { spin: [0, 10, 0], children: [{ mesh: { positions, corners }, material: { shading: 'phong' }, transform }] },
    ],
  };
}

/** As most exporters write numbers. */
const toSixPlaces = (value: number): number => Math.round(value * 1e6) / 1e6;
export const modelOf = (mesh: Brep): Model => ({ nodes: [{ mesh }], animations: [], warnings: [] });

export function textStl(mesh: Brep): Uint8Array {
  const out = new TextWriter();
  out.line('solid terrain');
  for (let face = 0; face < faceCount(mesh); face++) {
    out.line('facet normal 0 0 1\nouter loop');
    for (const vertex of faceCorners(mesh, face)) out.line(`vertex ${spellFloats(mesh.positions, 3 * vertex, 3)}`);
    out.line('endloop\nendfacet');
  }
  out.line('endsolid terrain');
  return out.finish();
}

function plyHeader(mesh: Brep, format: string): TextWriter {
  const out = new TextWriter();
  out.line(`ply\nformat ${format} 1.0\nelement vertex ${vertexCount(mesh)}`);
  for (const axis of 'xyz') out.line(`property float ${axis}`);
  out.line(`element face ${faceCount(mesh)}\nproperty list uchar int vertex_indices\nend_header`);
  return out;
}

export function textPly(mesh: Brep): Uint8Array {
  const out = plyHeader(mesh, 'ascii');
  for (let vertex = 0; vertex < vertexCount(mesh); vertex++) out.line(spellFloats(mesh.positions, 3 * vertex, 3));
  for (let face = 0; face < faceCount(mesh); face++) out.line(`3 ${faceCorners(mesh, face).join(' ')}`);
  return out.finish();
}

export function binaryPly(mesh: Brep): Uint8Array {
  const faceBytes = 13;
  const faces = new Uint8Array(faceBytes * faceCount(mesh)).fill(3);
  const corners = new Uint8Array(mesh.corners.buffer);
  for (let face = 0; face < faceCount(mesh); face++)
    faces.set(corners.subarray(12 * face, 12 * face + 12), faceBytes * face + 1);
  return joinBytes([plyHeader(mesh, 'binary_little_endian').finish(), new Uint8Array(mesh.positions.buffer), faces]);
}
