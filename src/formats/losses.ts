// What a model has that a format cannot hold. Materials are taken property by property, so a new one is not forgotten.

import {
  type MaterialDescription,
  PBR,
  PROPERTIES,
  PROPERTY_LIST,
  type PropertyName,
  TEXTURE_FIELDS,
} from '../description/material.ts';
import type { Model, ModelNode } from '../description/model.ts';
import type { TextureDescription } from '../description/texture.ts';
import type { Brep } from '../geometry/brep.ts';
import { type Color, toRgb } from '../math/color.ts';
import { isPlain } from './mesh/plain-material.ts';
import { quote } from './text/quote.ts';

const inNodes =
  (has: (node: ModelNode) => unknown) =>
  ({ nodes }: Model): boolean =>
    nodes.some(has);
const inMeshes = (has: (mesh: Brep) => unknown): ((model: Model) => boolean) =>
  inNodes(({ mesh }) => mesh && has(mesh));

export const materialsIn = ({ nodes }: Model): MaterialDescription[] => [
  ...new Set(nodes.flatMap(({ mesh, material }) => (mesh && material) ?? [])),
];

export const texturesIn = (model: Model): TextureDescription[] =>
  materialsIn(model).flatMap((material) => TEXTURE_FIELDS.flatMap((field) => material[field] ?? []));

const isTranslucent = (colors?: Float32Array): boolean | undefined =>
  colors?.some((value, i) => i % 4 === 3 && value < 1);

const FEATURES = {
  'animation clips': ({ animations }: Model) => animations.length > 0,
  skins: inNodes(({ skin }) => skin),
  'morph targets': inNodes(({ morph }) => morph),
  cameras: inNodes(({ camera }) => camera),
  lights: inNodes(({ light }) => light),
  'the hierarchy of nodes': inNodes(({ mesh, parent }) => mesh && parent !== undefined),
  names: inNodes(({ mesh, name }) => mesh && name),
  materials: (model: Model) => !materialsIn(model).every(isPlain),
  'material variants': inNodes(({ variants }) => variants),
  textures: (model: Model) => texturesIn(model).length > 0,
  'vertex and face colours': inMeshes(({ colors, faceColors }) => colors ?? faceColors),
  'the alpha of colours': inMeshes(({ colors, faceColors }) => isTranslucent(faceColors ?? colors)),
  'vertex normals': inMeshes(({ normals }) => normals),
  'texture coordinates': inMeshes(({ uvs }) => uvs),
  'second texture coordinates and their maps': inMeshes(({ uvs2 }) => uvs2),
  lines: inMeshes(({ lines }) => lines?.length),
  points: inMeshes(({ points }) => points?.length),
};

type Feature = keyof typeof FEATURES;

/** The first goes without saying where the second is lost. */
const PART_OF: Partial<Record<Feature, Feature>> = { 'the alpha of colours': 'vertex and face colours' };

/** What a format holds. */
export interface Capacity {
  features: readonly Feature[] | 'all';
  /** Of materials, if it has them. */
  properties?: readonly string[];
  /** Names what else is lost. */
  otherLosses?: (model: Model) => string[];
}

const CLASSIC = ['ambient', 'specular', 'shininess', 'specularModel'];
/** These say how the rest is to be drawn. */
const MANNERS = ['shading', 'vertexColors', 'cull', 'winding'];

const isSameColor = (a: Color, b: Color): boolean => toRgb(a).join() === toRgb(b).join();

export function differsFromUsual(material: MaterialDescription, name: PropertyName): boolean {
  const [value, { kind, usual }] = [material[name], PROPERTIES[name]];
  if (value === undefined) return false;
  return kind === 'color' ? !isSameColor(value as Color, usual as Color) : String(value) !== String(usual);
}

/** The properties that make a difference to how a material looks. */
function propertiesInUse(material: MaterialDescription): string[] {
  const { shading, ambient = 0, diffuse = 0.8 } = material;
  const inUse = PROPERTY_LIST.filter(([name]) => {
    if (MANNERS.includes(name)) return false;
    if (CLASSIC.includes(name) && (shading === 'pbr' || shading === 'unlit')) return false;
    if (name in PBR && shading !== 'pbr') return false;
    // Readers give `ambient` the diffuse colour.
    if (name === 'ambient' && isSameColor(ambient, diffuse)) return false;
    return differsFromUsual(material, name);
  });
  return inUse.map(([name]) => name);
}

export function lossesOf(model: Model, { features, properties, otherLosses }: Capacity): string[] {
  const lacked =
    features === 'all' ? [] : (Object.keys(FEATURES) as Feature[]).filter((one) => !features.includes(one));
  const lost = lacked.filter((feature) => !lacked.includes(PART_OF[feature] as Feature) && FEATURES[feature](model));
  const clips = model.animations.map(({ name }) => quote(name)).join(', ');
  const used = new Set(materialsIn(model).flatMap(propertiesInUse));
  const lostProperties = properties ? [...used].filter((name) => !properties.includes(name)) : [];
  return [
    ...lost.map((feature) => (feature === 'animation clips' ? `${feature} (${clips})` : feature)),
    ...(lostProperties.length > 0 ? [`the materials' ${lostProperties.join(', ')}`] : []),
    ...new Set(otherLosses?.(model)),
  ];
}
