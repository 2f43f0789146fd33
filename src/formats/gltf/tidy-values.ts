// Exporters write values just outside their range. These are mended in the JSON, so that a warning has the file's names.

import type { Range } from '../../description/property.ts';
import { clamp, toDegrees } from '../../math/elementary.ts';
import { HIGHEST_IOR } from './conventions.ts';
import { byKey } from './material-extensions.ts';
import type { GltfJson } from './schema.ts';

type Ranges = { readonly [field: string]: Range | Ranges };
type Warn = (field: string, cause: string) => void;

/** Leaves room for arithmetic in 32-bit floats. */
const HUGE = 1e30;
/** A value that is no farther out than this has only been rounded, and gets no warning. */
const ROUNDING = 1e-4;
const SHARE: Range = [0, 1];
const AMOUNT: Range = [0, HUGE];
const CONE: Range = [0, Math.PI];

/** Reversed float depth loses next to nothing to a distant far plane. */
const FAR_OVER_NEAR = 1e7;

const MATERIAL: Ranges = {
  pbrMetallicRoughness: { baseColorFactor: SHARE, metallicFactor: SHARE, roughnessFactor: SHARE },
  occlusionTexture: { strength: SHARE },
  // Above 1 it is how older exporters give a strength.
  emissiveFactor: AMOUNT,
  alphaCutoff: AMOUNT,
  extensions: {
    ...byKey(({ kind, range }): Range | undefined =>
      kind === 'color' ? AMOUNT : range && [Math.max(range[0], -HUGE), Math.min(range[1], HUGE)],
    ),
    KHR_materials_pbrSpecularGlossiness: { diffuseFactor: SHARE, specularFactor: SHARE, glossinessFactor: SHARE },
  },
};

const LIGHT: Ranges = {
  color: AMOUNT,
  intensity: AMOUNT,
  range: AMOUNT,
  spot: { innerConeAngle: CONE, outerConeAngle: CONE },
};

const isRange = (rule: Range | Ranges): rule is Range => Array.isArray(rule);

/** `value` is a number, a list of them, or an object whose fields `rule` names. */
function clamped(value: unknown, rule: Range | Ranges, field: string, warn: Warn): unknown {
  if (value === undefined) return value;
  if (Array.isArray(value)) return value.map((item, i) => clamped(item, rule, `${field}[${i}]`, warn));
  if (isRange(rule)) {
    const nearest = clamp(Number(value), ...rule);
    if (Math.abs(nearest - Number(value)) > ROUNDING)
      warn(field, `${value} is out of range, and is read as ${nearest}`);
    return nearest;
  }
  const fields = value as Record<string, unknown>;
  for (const key of Object.keys(rule)) {
    if (key in fields) fields[key] = clamped(fields[key], rule[key], `${field}.${key}`, warn);
  }
  return value;
}

const isLength = (value: number): boolean => value > 1 / HUGE && value < HUGE;

/** The field, if any, with which a camera can show nothing. */
function faultOf(camera: GltfJson['cameras'][number]): string | undefined {
  if (camera.type === 'perspective') {
    const { yfov, znear, zfar = 0 } = camera.perspective;
    if (!isLength(yfov) || toDegrees(yfov) >= 180) return 'yfov';
    if (!isLength(znear)) return 'znear';
    return zfar > znear ? undefined : 'zfar';
  }
  const { ymag, znear, zfar } = camera.orthographic;
  if (!isLength(Math.abs(ymag))) return 'ymag';
  return isLength(zfar - znear) ? undefined : 'zfar';
}

function dropImpossibleCameras({ cameras, nodes }: GltfJson, warn: Warn): void {
  const faults = cameras.map((camera, index) => {
    if (camera.type === 'perspective') camera.perspective.zfar ||= camera.perspective.znear * FAR_OVER_NEAR;
    const fault = faultOf(camera);
    if (fault) warn(`cameras[${index}].${camera.type}.${fault}`, 'is out of range, so the camera is left out');
    return fault;
  });
  for (const node of nodes) if (node.camera !== undefined && faults[node.camera]) node.camera = undefined;
}

/** Brings materials and lights into the ranges that the engine takes, and leaves out impossible cameras. */
export function tidyValues(name: string, json: GltfJson, warnings: Set<string>): void {
  const warn: Warn = (field, cause) => warnings.add(`${name}: ${field}: ${cause}`);
  for (const { extensions } of json.materials) {
    const refraction = extensions?.KHR_materials_ior as { ior?: number } | undefined;
    // 0 stands for infinity, in materials that were converted from specular-glossiness.
    if (refraction?.ior === 0) refraction.ior = HIGHEST_IOR;
  }
  clamped(json.materials, MATERIAL, 'materials', warn);
  clamped(json.extensions?.KHR_lights_punctual?.lights, LIGHT, 'extensions.KHR_lights_punctual.lights', warn);
  dropImpossibleCameras(json, warn);
}
