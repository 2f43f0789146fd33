import { readModel } from 'frusta/formats';
import { triangleCount } from 'frusta/geometry';

/** Milliseconds for one load, which must find every triangle. */
export async function timeLoad(expected: number, countTriangles: () => number | Promise<number>): Promise<number> {
  const start = performance.now();
  const found = await countTriangles();
  if (found !== expected) throw new Error(`a loader found ${found} triangles of ${expected}`);
  return performance.now() - start;
}

export async function countWithFrusta(name: string, bytes: Uint8Array): Promise<number> {
  const { nodes } = await readModel({ name, bytes });
  return nodes.reduce((sum, { mesh }) => sum + (mesh ? triangleCount(mesh) : 0), 0);
}
