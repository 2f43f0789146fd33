// Which of glTF's material extensions holds each of Frusta's properties. Checking, reading and writing all follow this.
import type { Document, Extension, ExtensionProperty } from '@gltf-transform/core';
import {
  KHRMaterialsAnisotropy,
  KHRMaterialsClearcoat,
  KHRMaterialsDiffuseTransmission,
  KHRMaterialsDispersion,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsIridescence,
  KHRMaterialsSheen,
  KHRMaterialsSpecular,
  KHRMaterialsTransmission,
  KHRMaterialsVolume,
} from '@gltf-transform/extensions';
import { PROPERTIES, type PropertyName } from '../../description/material.ts';
import type { Property } from '../../description/property.ts';
import type { Color } from '../../math/color.ts';
import { clamp, toDegrees, toRadians } from '../../math/elementary.ts';
import { toLinear, toSrgb } from './conventions.ts';

/** The first property of each is its strength. A pair has a key for each of its numbers. */
const MAPPINGS = [
  [KHRMaterialsEmissiveStrength, 'createEmissiveStrength', { emissionStrength: 'emissiveStrength' }],
  [KHRMaterialsIOR, 'createIOR', { ior: 'ior' }],
  [
    KHRMaterialsSpecular,
    'createSpecular',
    {
      specularStrength: 'specularFactor',
      specularStrengthMap: 'specularTexture',
      specularTint: 'specularColorFactor',
      specularTintMap: 'specularColorTexture',
    },
  ],
  [
    KHRMaterialsAnisotropy,
    'createAnisotropy',
    { anisotropy: 'anisotropyStrength', anisotropyRotation: 'anisotropyRotation', anisotropyMap: 'anisotropyTexture' },
  ],
  [
    KHRMaterialsIridescence,
    'createIridescence',
    {
      iridescence: 'iridescenceFactor',
      iridescenceMap: 'iridescenceTexture',
      filmIor: 'iridescenceIor',
      filmThickness: ['iridescenceThicknessMinimum', 'iridescenceThicknessMaximum'],
      filmThicknessMap: 'iridescenceThicknessTexture',
    },
  ],
  [
    KHRMaterialsTransmission,
    'createTransmission',
    { transmission: 'transmissionFactor', transmissionMap: 'transmissionTexture' },
  ],
  [
    KHRMaterialsVolume,
    'createVolume',
    {
      thickness: 'thicknessFactor',
      thicknessMap: 'thicknessTexture',
      attenuationColor: 'attenuationColor',
      attenuationDistance: 'attenuationDistance',
    },
  ],
  [KHRMaterialsDispersion, 'createDispersion', { dispersion: 'dispersion' }],
  [
    KHRMaterialsDiffuseTransmission,
    'createDiffuseTransmission',
    {
      diffuseTransmission: 'diffuseTransmissionFactor',
      diffuseTransmissionMap: 'diffuseTransmissionTexture',
      diffuseTransmissionColor: 'diffuseTransmissionColorFactor',
      diffuseTransmissionColorMap: 'diffuseTransmissionColorTexture',
    },
  ],
  [
    KHRMaterialsSheen,
    'createSheen',
    {
      sheen: 'sheenColorFactor',
      sheenMap: 'sheenColorTexture',
      sheenRoughness: 'sheenRoughnessFactor',
      sheenRoughnessMap: 'sheenRoughnessTexture',
    },
  ],
  [
    KHRMaterialsClearcoat,
    'createClearcoat',
    {
      clearcoat: 'clearcoatFactor',
      clearcoatMap: 'clearcoatTexture',
      clearcoatRoughness: 'clearcoatRoughnessFactor',
      clearcoatRoughnessMap: 'clearcoatRoughnessTexture',
      clearcoatNormalMap: 'clearcoatNormalTexture',
      // In the JSON it is that texture's `scale`.
      clearcoatNormalScale: 'clearcoatNormalScale',
    },
  ],
] as const;

/** Between a value as glTF has it and as a description does. */
interface Conversion<Theirs = unknown, Ours = unknown> {
  read(value: Theirs): Ours;
  write(value: Ours): Theirs;
}

const SAME: Conversion = { read: (value) => value, write: (value) => value };

const colorUpTo = (most: number): Conversion<number[], Color> => ({
  read: toSrgb,
  write: (color) => toLinear(color).map((channel) => clamp(channel, 0, most)),
});

const CONVERSIONS: Partial<Record<PropertyName, Conversion>> = {
  specularTint: colorUpTo(Infinity),
  anisotropyRotation: { read: toDegrees, write: toRadians },
  attenuationDistance: {
    read: (distance: number) => (distance < Infinity ? distance : 0),
    write: (distance: number) => distance || Infinity,
  },
};

export interface MappedField extends Conversion {
  name: PropertyName;
  property: Property;
  keys: readonly string[];
}

function mappedField(name: PropertyName, keys: string | readonly string[]): MappedField {
  const property = PROPERTIES[name];
  const conversion = CONVERSIONS[name] ?? (property.kind === 'color' ? colorUpTo(1) : SAME);
  return { name, property, keys: [keys].flat(), ...conversion };
}

export const MATERIAL_EXTENSIONS = MAPPINGS.map(([extension, factory, fields]) => ({
  extension,
  name: extension.EXTENSION_NAME as string,
  create: (graph: Document): ExtensionProperty => call(graph.createExtension<Extension>(extension), factory),
  fields: Object.entries(fields).map(([name, keys]) => mappedField(name as PropertyName, keys)),
}));

/** For each extension, something for each of its keys, unless `describe` gives nothing. */
export function byKey<Value>(
  describe: (property: Property) => Value | undefined,
): Record<string, Record<string, Value>> {
  const entriesOf = ({ property, keys }: MappedField): [string, Value][] => {
    const value = describe(property);
    return value === undefined ? [] : keys.map((key) => [key, value]);
  };
  return Object.fromEntries(
    MATERIAL_EXTENSIONS.map(({ name, fields }) => [name, Object.fromEntries(fields.flatMap(entriesOf))]),
  );
}

const call = <Result>(target: object, method: string, ...values: unknown[]): Result =>
  Reflect.get(target, method).apply(target, values);

/** glTF-Transform names its accessors after the keys of the JSON. */
const accessorOf = (key: string): string => (key[0].toUpperCase() + key.slice(1)).replace(/Ior$/, 'IOR');

export const getKey = <Value>(holder: ExtensionProperty, key: string): Value => call(holder, `get${accessorOf(key)}`);
export const setKey = (holder: ExtensionProperty, key: string, value: unknown): void =>
  call(holder, `set${accessorOf(key)}`, value);
