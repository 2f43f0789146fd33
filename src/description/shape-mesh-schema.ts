// A mesh can hold millions of numbers, so plain loops check them: a schema for each would copy them all.

import * as v from 'valibot';
import { shown } from '../base/shown.ts';
import { VERTEX_SIZES } from '../geometry/brep.ts';
import { type MeshDescription, PLAIN_ATTRIBUTES } from './shape-mesh.ts';

type Key = string | number;
type Lists = Partial<Record<keyof MeshDescription, readonly unknown[]>>;

interface Fault {
  keys: Key[];
  message: string;
}

/** What each element of a list must be. */
interface Rule {
  expected: string;
  accepts(value: unknown): boolean;
}

const MATERIAL_COUNT = 2 ** 16;

const COORDINATE: Rule = {
  expected: 'a number or null',
  accepts: (value) => typeof value === 'number' || value === null,
};
const NUMBER: Rule = { expected: 'a finite number', accepts: Number.isFinite };

const indexBelow = (count: number, what: string): Rule => ({
  expected: `a ${what} index below ${count}`,
  accepts: (value) => typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < count,
});

function elementFault(list: readonly unknown[], rule: Rule, name: string, face?: number): Fault | undefined {
  for (let i = 0; i < list.length; i++) {
    if (rule.accepts(list[i])) continue;
    const keys = face === undefined ? [name, i] : [name, face, i];
    return { keys, message: `expected ${rule.expected}, found ${shown(list[i])}` };
  }
  return undefined;
}

function facesFault(faces: readonly unknown[], vertex: Rule): Fault | undefined {
  for (let face = 0; face < faces.length; face++) {
    const corners = faces[face];
    if (!Array.isArray(corners) || corners.length < 3) {
      return { keys: ['faces', face], message: `expected a list of at least 3 vertices, found ${shown(corners)}` };
    }
    const fault = elementFault(corners, vertex, 'faces', face);
    if (fault) return fault;
  }
  return undefined;
}

/** Checks a list that has one of `sizes` numbers for each of `count` things. */
function attributeFault(mesh: Lists, name: keyof Lists, sizes: number[], count: number, rule: Rule): Fault | undefined {
  const list = mesh[name];
  if (!list) return undefined;
  if (sizes.some((size) => list.length === size * count)) return elementFault(list, rule, name);
  const owners = `${count} ${name.startsWith('face') ? 'faces' : 'vertices'}`;
  const needed = sizes.map((size) => size * count).join(' or ');
  return { keys: [name], message: `${owners} need ${needed} numbers, not ${list.length}` };
}

function groupsFault(mesh: Lists, name: keyof Lists, size: number, rule: Rule): Fault | undefined {
  const list = mesh[name] ?? [];
  if (list.length % size === 0) return elementFault(list, rule, name);
  return { keys: [name], message: `expected a multiple of ${size} numbers, not ${list.length}` };
}

function meshFault(mesh: Lists): Fault | undefined {
  const vertices = (mesh.positions?.length ?? 0) / 3;
  const faces = mesh.faces ?? [];
  const vertex = indexBelow(vertices, 'vertex');
  return [
    groupsFault(mesh, 'positions', 3, COORDINATE),
    ...PLAIN_ATTRIBUTES.map((name) => attributeFault(mesh, name, [VERTEX_SIZES[name]], vertices, NUMBER)),
    attributeFault(mesh, 'colors', [3, 4], vertices, NUMBER),
    facesFault(faces, vertex),
    attributeFault(mesh, 'faceColors', [3, 4], faces.length, NUMBER),
    attributeFault(mesh, 'faceMaterials', [1], faces.length, indexBelow(MATERIAL_COUNT, 'material')),
    groupsFault(mesh, 'lines', 2, vertex),
    groupsFault(mesh, 'points', 1, vertex),
  ].find(Boolean);
}

/** The path that valibot would give, had it walked to the element itself. */
function pathTo(input: unknown, [key, ...rest]: Key[]): [v.IssuePathItem, ...v.IssuePathItem[]] {
  const value = (input as Record<Key, unknown>)[key];
  const item = { type: typeof key === 'number' ? 'array' : 'object', origin: 'value', input, key, value };
  return [item as v.IssuePathItem, ...(rest.length > 0 ? pathTo(value, rest) : [])];
}

const list = v.custom<readonly unknown[]>(Array.isArray, ({ input }) => `expected a list, found ${shown(input)}`);
const OPTIONAL_LISTS = [
  ...PLAIN_ATTRIBUTES,
  'colors',
  'faces',
  'faceColors',
  'faceMaterials',
  'lines',
  'points',
] as const;

/** The schema of a raw mesh that may also have the `extra` fields. */
export function meshSchemaWith(extra: v.ObjectEntries): v.GenericSchema<MeshDescription> {
  const schema = v.pipe(
    v.strictObject({ ...extra, positions: list, ...v.entriesFromList(OPTIONAL_LISTS, v.optional(list)) }),
    v.rawCheck(({ dataset, addIssue }) => {
      const fault = dataset.typed && meshFault(dataset.value);
      if (fault) addIssue({ message: fault.message, path: pathTo(dataset.value, fault.keys) });
    }),
  );
  return schema as v.GenericSchema<MeshDescription>;
}
