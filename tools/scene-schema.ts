// Makes scene.schema.json from the validators and the engine's fields: `npm run update`.

import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type JsonSchema, toJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { cameraSchemaWith } from '../src/description/camera.ts';
import { curveSchema } from '../src/description/curve.ts';
import type { SchemaParts } from '../src/description/explain.ts';
import { particlesSchemaWith } from '../src/description/particles.ts';
import { color, point } from '../src/description/values.ts';
import type { AnyField } from '../src/engine/fields/field.ts';
import { FIELDS } from '../src/engine/fields/index.ts';
import { formatJson } from '../src/engine/save/format-json.ts';
import {
  laterReferenceEntries,
  NAMED_SECTIONS,
  referenceEntries,
  sceneFileSchema,
  targetSize,
  textureReference,
} from '../src/formats/scene/scene-schema.ts';
import { bodySchema, characterSchema, colliderSchema } from '../src/physics/description.ts';

/** The engine's own, and those that `frusta/physics` adds. */
const ALL_FIELDS = {
  ...FIELDS,
  body: { schema: bodySchema },
  collider: { schema: colliderSchema },
  character: { schema: characterSchema },
};

type Schema = SchemaParts & { readonly pipe?: readonly [Schema, ...unknown[]]; check?(input: unknown): boolean };

/** A lazy schema chooses by the kind of its input. One of each kind finds all that it can choose. */
const SAMPLES = [
  undefined,
  '',
  0,
  [],
  { shape: 'box' },
  { mix: [] },
  {},
  { camera: 0 },
  { source: '' },
  { program: '' },
];

const recursions = new WeakSet<object>();

/** Refers to a schema that holds this one. It is left as it is, and becomes a `$ref`. */
function recursion(whole: () => Schema): Schema {
  const schema = v.lazy(whole);
  recursions.add(schema);
  return schema;
}

/** Copies schemas into forms that JSON Schema has. What was shared stays shared, so that it is written once. */
class Flattener {
  readonly #copies = new Map<Schema, Schema>();
  #operand?: Schema;

  copy(original: v.GenericSchema): Schema {
    const schema = original as Schema;
    const copy = this.#copies.get(schema) ?? this.#make(schema);
    this.#copies.set(schema, copy);
    return copy;
  }

  /** What a CSG tree is made of. The validator has one schema for each level, and JSON Schema recurses. */
  get operand(): Schema {
    if (!this.#operand) throw new Error('no shape has been copied yet');
    return this.copy(this.#operand);
  }

  #make(schema: Schema): Schema {
    const { getter, pipe, wrapped, item, items, value, options, entries, type } = schema;
    if (recursions.has(schema)) return schema;
    if (pipe) return { ...schema, pipe: [this.copy(pipe[0]), ...pipe.slice(1)] };
    if (getter) return this.#unionOf(SAMPLES.map((sample) => getter(sample)));
    if (type === 'custom') return schema.check?.([]) && !schema.check({}) ? v.array(v.unknown()) : v.unknown();
    return {
      ...schema,
      wrapped: wrapped && this.copy(wrapped),
      item: item && this.copy(item),
      value: value && this.copy(value),
      items: items?.map((one) => this.copy(one)),
      options: type === 'union' || type === 'variant' ? options?.map((one) => this.copy(one)) : options,
      entries: entries && this.#copyEntries(entries),
    };
  }

  #unionOf(choices: readonly Schema[]): Schema {
    const flat = choices.flatMap((choice) => (choice.type === 'union' ? (choice.options ?? []) : [choice]));
    const options = [...new Set(flat)].map((option) => this.copy(option));
    return options.length === 1 ? options[0] : v.union(options);
  }

  #copyEntries(entries: NonNullable<Schema['entries']>): Schema['entries'] {
    const possible = Object.entries(entries).filter(([, entry]) => entry.wrapped?.type !== 'function');
    return Object.fromEntries(
      possible.map(([key, entry]) => [key, key === 'of' ? this.#operands(entry) : this.copy(entry)]),
    );
  }

  #operands(list: Schema): Schema {
    this.#operand ??= list.item;
    return v.pipe(v.array(recursion(() => this.operand)), v.minLength(1));
  }
}

/** Rules that span several fields, such as a mesh's counts, are beyond it: only the reader checks those. */
export function sceneJsonSchema(fields: Readonly<Record<string, Pick<AnyField, 'schema'>>> = ALL_FIELDS): JsonSchema {
  const own = Object.entries(fields).map(([name, { schema }]) => [name, v.optional(schema as v.GenericSchema)]);
  const later = v.partial(v.object(laterReferenceEntries)).entries;
  const children: v.GenericSchema = v.optional(v.array(recursion(() => flattener.copy(entity))));
  const camera = v.optional(cameraSchemaWith(targetSize));
  const particles = v.optional(particlesSchemaWith(textureReference));
  const entity = v.strictObject({
    ...Object.fromEntries(own),
    ...referenceEntries,
    ...later,
    children,
    camera,
    particles,
  });
  const { meshes: shape, textures: texture, materials: material, programs: program } = NAMED_SECTIONS;
  const flattener = new Flattener();
  const named = Object.entries({ entity, shape, texture, material, program, curve: curveSchema, color, point });
  const definitions = Object.fromEntries(named.map(([name, schema]) => [name, flattener.copy(schema)]));
  const file = flattener.copy(v.strictObject({ ...sceneFileSchema.entries, entities: v.array(entity) }));
  const { $schema, ...rest } = toJsonSchema(file, {
    definitions: { ...definitions, operand: flattener.operand },
    ignoreActions: ['check', 'raw_check', 'partial_check', 'finite'],
    overrideSchema: ({ jsonSchema: { required, ...others } }) => (required?.length === 0 ? others : undefined),
  });
  return { $schema, title: 'Frusta scene', ...rest };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync('scene.schema.json', formatJson(sceneJsonSchema()));
  execSync('npx biome format --write scene.schema.json');
}
