// The kinds of property that a material has. A property's kind decides how it is checked, stored and saved.
import * as v from 'valibot';
import type { Color } from '../math/color.ts';
import type { TextureDescription } from './texture.ts';
import { color as anyColor, finite, pairOf } from './values.ts';

export type Range = readonly [least: number, most: number];

/** The texture that scales a property, and the channels of it that do. */
export type MapUse = readonly [texture: string, channels: 'r' | 'g' | 'b' | 'a' | 'rgb'];

export interface Property<Value = unknown> {
  /** What is `other` reaches the kernels only through what the engine works out from it. */
  readonly kind: 'number' | 'pair' | 'color' | 'flag' | 'choice' | 'texture' | 'other';
  /** A texture has none here, since a file and a program give one differently. */
  readonly schema?: v.GenericSchema<Value>;
  readonly usual?: Value;
  readonly range?: Range;
  readonly options?: readonly Value[];
  readonly map?: MapUse;
  /** How a texture's red, green and blue are encoded. */
  readonly space?: 'srgb' | 'linear';
}

type Of<Kind extends Property['kind'], Value> = Property<Value> & { readonly kind: Kind };
export type NumberProperty = Of<'number', number>;
export type PairProperty = Of<'pair', readonly [number, number]>;
export type ColorProperty = Of<'color', Color>;
export type FlagProperty = Of<'flag', boolean>;
export type ChoiceProperty<Option> = Of<'choice', Option>;
export type TextureProperty = Of<'texture', TextureDescription>;
export type OtherProperty<Value> = Of<'other', Value>;

/** The description that a table of properties makes. The listing of the API writes it out. */
export type ValuesOf<Table> = { [Name in keyof Table]?: Table[Name] extends { usual?: infer Value } ? Value : never };

export const SHARE: Range = [0, 1];
export const AMOUNT: Range = [0, Infinity];
export const ANY: Range = [-Infinity, Infinity];

function within([least, most]: Range): v.GenericSchema<number> {
  if (most < Infinity) return v.pipe(v.number(), v.minValue(least), v.maxValue(most));
  return least > -Infinity ? v.pipe(finite, v.minValue(least)) : finite;
}

export function number(usual: number, range: Range, map?: MapUse): NumberProperty {
  return { kind: 'number', schema: within(range), usual, range, map };
}

/** Its map chooses between the two. Without one, the second holds. */
export function pair(usual: readonly [number, number], range: Range, map: MapUse): PairProperty {
  return { kind: 'pair', schema: pairOf(within(range)), usual, range, map };
}

export const color = (usual: Color, map?: MapUse): ColorProperty => ({ kind: 'color', schema: anyColor, usual, map });

export const flag = (usual: boolean): FlagProperty => ({ kind: 'flag', schema: v.boolean(), usual });

export function choice<const Option extends string>(
  options: readonly Option[],
  usual = options[0],
): ChoiceProperty<Option> {
  return { kind: 'choice', schema: v.picklist(options), usual, options };
}

export const texture = (space: 'srgb' | 'linear'): TextureProperty => ({ kind: 'texture', space });

export const other = <Value>(schema: v.GenericSchema): OtherProperty<Value> => ({
  kind: 'other',
  schema: schema as v.GenericSchema<Value>,
});

/** An object's entries for a table of properties, all of them optional. */
export function entriesOf(table: Readonly<Record<string, Property>>, textureSchema: v.GenericSchema): v.ObjectEntries {
  return Object.fromEntries(
    Object.entries(table).map(([name, { schema = textureSchema }]) => [name, v.optional(schema)]),
  );
}
