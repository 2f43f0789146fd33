import { isNested, query } from 'bitecs';
import type { Engine } from 'frusta';

/** As bits, since NaN is a pose too and equals nothing. */
function columnsOf({ world }: Engine): Int32Array[] {
  const { position, quaternion, scale, parent } = world.components.Transform;
  const columns = [...[position, quaternion, scale].flatMap((part) => Object.values(part)), parent];
  return columns.map(({ buffer, byteOffset, length }) => new Int32Array(buffer, byteOffset, length));
}

/** Lenses, meshes, materials and the settings are replaced when they change. Lights are written in place. */
function listsOf({ world, settings, systems, camera }: Engine, canvas: HTMLCanvasElement): (readonly unknown[])[] {
  const { Camera, Mesh, Material, Light, Hidden } = world.components;
  const written = JSON.stringify([Object.values(Light), systems.list(), Array.from(query(world, [Hidden], isNested))]);
  const whole = [settings, camera?.id, written, canvas.clientWidth, canvas.clientHeight, devicePixelRatio];
  return [whole, Camera.lens, Mesh.brep, Material];
}

export function areSame<Item>(first: ArrayLike<Item>, second: ArrayLike<Item>): boolean {
  if (first.length !== second.length) return false;
  for (let place = 0; place < first.length; place++) if (first[place] !== second[place]) return false;
  return true;
}

/**
 * Notes what can be seen of a scene without drawing it, and returns a function that says whether all that is still so.
 * Particles, morphs and programs are not among it.
 */
export function noteState(engine: Engine, canvas: HTMLCanvasElement): () => boolean {
  const read = (): (Int32Array | readonly unknown[])[] => [...listsOf(engine, canvas), ...columnsOf(engine)];
  const noted = read().map((list) => list.slice());
  return () => read().every((list, place) => areSame(list, noted[place]));
}
