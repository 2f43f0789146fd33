import * as v from 'valibot';
import { MAX_TARGET_SIDE } from '../../description/camera.ts';
import { environmentEntries } from '../../description/environment-map.ts';
import { materialSchemaWith } from '../../description/material.ts';
import { paintedSizeSchema, systemSchemaWith } from '../../description/program.ts';
import { settingsSchemaWith } from '../../description/settings.ts';
import { shapeSchema } from '../../description/shape.ts';
import { textSchemaWith } from '../../description/text.ts';
import { samplingEntries } from '../../description/texture.ts';
import { trailSchemaWith } from '../../description/trail.ts';
import { objectOr, oneOr, pairOf, wholeNumber } from '../../description/values.ts';

/** The version of the scene file that is written, and the newest that is read. */
export const SCENE_VERSION = 1;

const namedOr = (schema: v.GenericSchema): v.GenericSchema => objectOr(schema, v.string());

const uniforms = v.optional(v.record(v.string(), v.unknown()));
const [inFile, inline] = [
  v.strictObject({ file: v.string(), uniforms }),
  v.strictObject({ source: oneOr(v.string(), (line) => v.array(line)), uniforms }),
];
const program = v.lazy((input) => ('source' in Object(input) ? inline : inFile));

const entity = v.union([v.string(), v.pipe(v.number(), v.integer(), v.minValue(0))]);
const fromFile = v.strictObject({ file: v.string(), ...samplingEntries });
const fromCamera = v.strictObject({ camera: entity, ...samplingEntries });
const painted = v.strictObject({ program: namedOr(program), size: v.optional(paintedSizeSchema), ...samplingEntries });
const texture: v.GenericSchema = v.lazy((input) =>
  'camera' in Object(input) ? fromCamera : 'program' in Object(input) ? painted : fromFile,
);

/** What a file has in place of the image that a camera draws into. */
export const targetSize = pairOf(wholeNumber(1, MAX_TARGET_SIDE));

export const textureReference = namedOr(texture);
const material = materialSchemaWith(textureReference, namedOr(program));

/** The sections of a file whose entries have names, and what each entry is. */
export const NAMED_SECTIONS = { meshes: shapeSchema, textures: texture, materials: material, programs: program };
export type Section = keyof typeof NAMED_SECTIONS;

/** The fields of an entity that a file writes differently from a program: by name, by place or by path. */
export const referenceEntries = {
  parent: v.optional(entity),
  mesh: v.optional(namedOr(shapeSchema)),
  material: v.optional(oneOr(namedOr(material), (one) => v.array(one))),
  model: v.optional(v.string()),
};

const fontFile = v.pipe(
  v.string(),
  v.check((path) => /^data:|\.(ttf|otf|woff)$/i.test(path), 'expected the path of a .ttf, .otf or .woff file'),
);

/** Likewise for the fields that a program may have taken for its own, which the file's schema must let pass. */
export const laterReferenceEntries = {
  paint: namedOr(material),
  trail: trailSchemaWith(textureReference),
  text: textSchemaWith(fontFile),
  children: v.array(v.looseObject(referenceEntries)),
};

const environmentMap = v.strictObject({ file: v.string(), ...environmentEntries });

export const sceneFileSchema = v.strictObject({
  $schema: v.optional(v.string()),
  version: v.literal(SCENE_VERSION),
  settings: v.optional(settingsSchemaWith(namedOr(program), environmentMap)),
  meshes: v.optional(v.record(v.string(), shapeSchema)),
  textures: v.optional(v.record(v.string(), texture)),
  materials: v.optional(v.record(v.string(), material)),
  programs: v.optional(v.record(v.string(), program)),
  systems: v.optional(v.array(systemSchemaWith(namedOr(program)))),
  entities: v.array(v.looseObject(referenceEntries)),
});
