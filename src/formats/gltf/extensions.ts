import { Logger, WebIO } from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRLightsPunctual,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { FrustaError } from '../../base/error.ts';
import { oneLine } from '../messages.ts';
import { MATERIAL_EXTENSIONS } from './material-extensions.ts';
import type { GltfJson } from './schema.ts';

/** The extensions that glTF-Transform reads for us. */
const EXTENSIONS = [
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRLightsPunctual,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
  ...MATERIAL_EXTENSIONS.map(({ extension }) => extension),
];

/** These are taken from the JSON itself. */
const READ_DIRECTLY = ['EXT_texture_webp', 'KHR_texture_basisu', 'KHR_materials_variants'];

const READ = new Set<string>([...EXTENSIONS.map((extension) => extension.EXTENSION_NAME), ...READ_DIRECTLY]);

/** The shapes are right without these, so a file may even require them. */
const NOT_DRAWN = new Set([
  'EXT_lights_image_based',
  'EXT_texture_avif',
  'KHR_animation_pointer',
  'KHR_materials_volume_scatter',
  'KHR_xmp_json_ld',
]);

/** It is only ever given bytes and JSON, so it fetches nothing and runs in Node too. */
export const createIo = (): WebIO =>
  new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(EXTENSIONS);

/** As deep as the transform of a texture in a material's extension. */
const DEEPEST_USE = 5;

/** Adds the extensions that are used in `value`, declared or not. */
function collectUsed(value: unknown, depth: number, names: Set<string>): void {
  if (typeof value !== 'object' || !value || depth < 0) return;
  if (Array.isArray(value)) {
    for (const item of value) collectUsed(item, depth - 1, names);
    return;
  }
  const fields = value as Record<string, unknown>;
  if (typeof fields.extensions === 'object') for (const name in fields.extensions) names.add(name);
  for (const key in fields) if (key !== 'extras') collectUsed(fields[key], depth - 1, names);
}

/** Warns of each extension that is ignored, and returns those to read. */
export function chooseExtensions(name: string, json: GltfJson, warnings: Set<string>): string[] {
  const chosen = new Set<string>();
  const names = new Set([...json.extensionsRequired, ...json.extensionsUsed]);
  collectUsed(json, DEEPEST_USE, names);
  for (const used of names) {
    // The two differ only in what the decoder tells apart by itself.
    const extension = used === 'KHR_meshopt_compression' ? 'EXT_meshopt_compression' : oneLine(used);
    if (READ.has(extension)) chosen.add(extension);
    else if (NOT_DRAWN.has(extension)) warnings.add(`${name}: the extension ${extension} is not drawn`);
    else if (!json.extensionsRequired.includes(used))
      warnings.add(`${name}: the unknown extension ${extension} is ignored`);
    else throw new FrustaError(`${name}: requires the unknown extension ${extension}`);
  }
  return [...chosen];
}
