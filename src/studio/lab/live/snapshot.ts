// A running engine's present moment, as a document.
import { type Engine, type Entity, FrustaError, pick } from 'frusta';
import { mat4, PROJECTION_DEFAULTS, vec3 } from 'frusta/math';
import type { Entry, LabDocument } from '../document/document.ts';
import { placementFacing, placing } from '../document/placement.ts';

/** The fields that say how an entity stands and looks. The others are about what it does next, or are a game's own. */
const FIELDS = [
  ...(['name', 'transform', 'steps', 'spin', 'orbit', 'layer', 'visible', 'billboard', 'columns'] as const),
  ...(['mesh', 'material', 'tint', 'paint', 'text', 'light', 'camera'] as const),
];
const PROBES = [0.3, 0.5, 0.7];

/** A copy that a browser can store, in which what was shared still is. `onLoss` is told of each function that it lacks. */
function storable<Value>(value: Value, onLoss: () => void): Value {
  const copies = new Map<unknown, unknown>();
  const isKept = (item: unknown): boolean => typeof item !== 'function' || Boolean(onLoss());
  function copy(item: unknown): unknown {
    if (typeof item !== 'object' || item === null) return item;
    if (!copies.has(item)) copies.set(item, copyObject(item));
    return copies.get(item);
  }
  function copyObject(item: object): unknown {
    // A view into the engine's memory would take all of that along.
    if (ArrayBuffer.isView(item)) return (item as Uint8Array).slice();
    if (Array.isArray(item)) return item.filter(isKept).map(copy);
    const entries = Object.entries(item).filter(([, part]) => isKept(part));
    return Object.fromEntries(entries.map(([key, part]) => [key, copy(part)]));
  }
  return copy(value) as Value;
}

/** The camera on its own, looking at what is in the middle of its picture. */
function cameraEntry(engine: Engine, camera: Entity, entry: Entry): Entry {
  const { position, quaternion, scale } = mat4.decompose(camera.worldMatrix);
  const { viewport = [0, 0, 1, 1], far = PROJECTION_DEFAULTS.far } = entry.camera ?? {};
  const [left, top, width, height] = viewport;
  const hits = PROBES.flatMap((across) =>
    PROBES.flatMap(
      (down) =>
        pick(engine, (left + across * width) * engine.width, (top + down * height) * engine.height, { camera }) ?? [],
    ),
  );
  const distances = hits.map(({ point }) => vec3.distance(point, position)).sort((a, b) => a - b);
  const radius = (!camera.parent && entry.orbit?.radius) || distances[distances.length >> 1] || Math.abs(far) / 20;
  const loose = { ...entry, parent: undefined, steps: undefined, spin: undefined, transform: { scale }, orbit: {} };
  return { ...loose, ...placing(loose, placementFacing(position, quaternion, radius)) };
}

/** A model's nodes become entries of their own, in the pose that they have. */
export function snapshotOf(engine: Engine, name: string): LabDocument {
  const { camera } = engine;
  if (!camera) throw new FrustaError('there is no camera, and so no view to take to the lab');
  // The first camera of a document is the main one.
  const entities = [camera, ...engine.entities.filter((entity) => entity !== camera)];
  const places = new Map(entities.map((entity, place) => [entity, place]));
  const losses = new Set<string>();
  const entries = entities.map((entity): Entry => {
    const fields = FIELDS.map((field) => [field, entity.get(field)]).filter(([, value]) => value !== undefined);
    const entry: Entry = { ...Object.fromEntries(fields), parent: entity.parent && places.get(entity.parent) };
    if (entity.get('particles') ?? entity.get('trail')) losses.add('particles and trails');
    if (typeof entry.text === 'object' && entry.text.font) {
      entry.text = { ...entry.text, font: undefined };
      losses.add('fonts');
    }
    return entity === camera ? cameraEntry(engine, camera, entry) : entry;
  });
  const scene = storable({ settings: engine.settings, entities: entries }, () => {
    losses.add('shaders in JavaScript');
  });
  return { name, ...scene, warnings: [...losses].map((loss) => `The lab leaves out this scene’s ${loss}.`) };
}
