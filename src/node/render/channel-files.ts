import { depthImage, idColor, idImage, normalImage, readDistances } from '../../engine/channels.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Entity } from '../../engine/entity.ts';
import { writePng } from '../../formats/image/write-png.ts';

export type ChannelKind = 'depth' | 'distances' | 'normal' | 'id' | 'legend';

/** A Portable Float Map: its rows run upwards, and the negative scale says that its floats are little-endian. */
function encodePfm(values: Float32Array, width: number, height: number): Uint8Array {
  const rowBytes = 4 * width;
  const rows = Array.from({ length: height }, (_, y) => new Uint8Array(values.buffer, y * rowBytes, rowBytes));
  return Buffer.concat([Buffer.from(`Pf\n${width} ${height}\n-1.0\n`), ...rows.reverse()]);
}

/** For each kind, what makes its file from the latest frame. `entities` are in the file's order. */
export function channelFiles(
  engine: Engine,
  entities: readonly Entity[],
): Record<ChannelKind, () => Uint8Array | string> {
  const { world, width, height } = engine;
  // Numbered by the file, because their ids depend on what the engine drew before.
  const bodies = entities.filter((entity) => entity.get('mesh'));
  const numbers = new Map(bodies.map(({ id }, index) => [id, index + 1]));
  const legend = bodies.map(({ name, parent }, index) => ({
    color: `#${idColor(index + 1)
      .toString(16)
      .padStart(6, '0')}`,
    // The parts of a mesh that has several materials are nameless children of its node.
    name: name ?? parent?.name ?? '',
  }));
  return {
    depth: () => writePng(depthImage(world)),
    distances: () => encodePfm(readDistances(world), width, height),
    normal: () => writePng(normalImage(world)),
    // An entity that a system has spawned since comes after all of the file's.
    id: () => writePng(idImage(world, (id) => numbers.get(id) ?? bodies.length + id)),
    legend: () => `${JSON.stringify(legend, null, 2)}\n`,
  };
}
