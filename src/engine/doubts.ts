// What is accepted, as it always was, but is most likely not what was meant.
import { followsOf } from '../../components/follow.ts';
import { perWorld, type World } from '../../components/world.ts';
import { formatPath, type Path } from '../description/check.ts';
import { isBareObject } from './plain-data.ts';

/** Each doubt is told once, though a system may raise it in every tick. */
export const doubtsOf = perWorld((): { told: Set<string>; tell?: (message: string) => void } => ({ told: new Set() }));

/** A colour that changes in every tick makes a new message each time. */
const MOST_DOUBTS = 100;

function doubt(world: World, path: Path, complaint: string, name?: string): void {
  const { told, tell } = doubtsOf(world);
  const message = `${name === undefined ? '' : `${JSON.stringify(name)}: `}${formatPath(path)}: ${complaint}`;
  if (told.has(message) || told.size === MOST_DOUBTS) return;
  told.add(message);
  tell?.(message);
}

const COLOR_KEY =
  /^(ambient|diffuse|specular|emission|tint|specularTint|sheen|background|zenith|horizon|ground|sun|outline)$|olors?$/;
/** A bright light's colour passes 1, but hardly this. */
const LEAST_BYTE = 16;

const looksLikeBytes = (channels: unknown[]): channels is number[] =>
  channels.length === 3 &&
  channels.every(
    (channel) => typeof channel === 'number' && Number.isInteger(channel) && channel >= 0 && channel <= 255,
  ) &&
  channels.some((channel) => (channel as number) >= LEAST_BYTE);

/** Looks through a checked value for colours that were written from 0 to 255. */
export function doubtColors(world: World, path: Path, value: unknown, name?: string): void {
  if (!Array.isArray(value) && !isBareObject(value)) return;
  if (Array.isArray(value) && looksLikeBytes(value)) {
    if (!COLOR_KEY.test(String(path.findLast((key) => typeof key === 'string')))) return;
    const text = value.map((channel) => channel.toString(16).padStart(2, '0')).join('');
    doubt(world, path, `channels run from 0 to 1: for [${value.join(', ')}] out of 255, write "#${text}"`, name);
    return;
  }
  for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value))
    if (typeof item === 'object') doubtColors(world, [...path, key], item, name);
}

const COLORED_FIELDS = ['material', 'paint', 'tint', 'light', 'particles', 'trail', 'text'];

/** Call once `values` are set. `own` names the program's own fields, which are its own business. */
export function doubtEntity(
  world: World,
  id: number,
  values: Readonly<Record<string, unknown>>,
  own: ReadonlySet<string>,
): void {
  const { Name, Orbit, Model, Mesh, Material } = world.components;
  for (const field of COLORED_FIELDS)
    if (values[field] && !own.has(field)) doubtColors(world, [field], values[field], Name[id]);
  if ((values.orbit || values.follow) && Orbit[id] && followsOf(world)[id])
    doubt(world, ['orbit'], 'it has no effect beside "follow", whose "controls" turn a follower', Name[id]);
  if ((values.material || values.model) && Material[id] && Model[id] && !Mesh.brep[id])
    doubt(world, ['material'], 'it does not reach the nodes of a "model": use "paint" or "tint"', Name[id]);
}
