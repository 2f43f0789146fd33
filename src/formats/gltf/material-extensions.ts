// Which of glTF's material extensions holds each of Frusta's properties. Checking, reading and writing all follow this.
import type { Document, Extension, ExtensionProperty } from '@gltf-transform/core';
import {
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsIridescence,
  KHRMaterialsTransmission,
} from '@gltf-transform/extensions';
import { PROPERTIES, type PropertyName } from '../../description/material.ts';
import type { Property } from '../../description/property.ts';

/** The first property of each switches it on. A pair has a key for each of its numbers. */
const MAPPINGS = [
  [KHRMaterialsEmissiveStrength, 'createEmissiveStrength', { emissionStrength: 'emissiveStrength' }],
  [KHRMaterialsIOR, 'createIOR', { ior: 'ior' }],
  [
    KHRMaterialsIridescence,
    'createIridescence',
    {
      iridescence: 'iridescenceFactor',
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
] as const;

export interface MappedField {
  name: PropertyName;
  property: Property;
  keys: readonly string[];
}

export const MATERIAL_EXTENSIONS = MAPPINGS.map(([extension, factory, fields]) => ({
  extension,
  name: extension.EXTENSION_NAME as string,
  create: (graph: Document): ExtensionProperty => call(graph.createExtension<Extension>(extension), factory),
  fields: Object.entries(fields).map(
    ([name, keys]): MappedField => ({
      name: name as PropertyName,
      property: PROPERTIES[name as PropertyName],
      keys: [keys].flat(),
    }),
  ),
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
