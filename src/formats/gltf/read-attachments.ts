import type { Node } from '@gltf-transform/core';
import type { InstancedMesh, Light } from '@gltf-transform/extensions';
import { checkLimit } from '../../base/limits.ts';
import type { LightDescription } from '../../description/light.ts';
import { toDegrees } from '../../math/elementary.ts';
import type { Pose } from '../../math/mat4.ts';
import type { Projection } from '../../math/projection.ts';
import * as quat from '../../math/quat.ts';
import * as vec3 from '../../math/vec3.ts';
import { toSrgb } from './conventions.ts';
import { checkShape, readFloats } from './read-floats.ts';

export function readCamera(node: Node): Projection | undefined {
  const camera = node.getCamera();
  if (!camera) return undefined;
  const range = { near: camera.getZNear(), far: camera.getZFar() };
  return camera.getType() === 'perspective'
    ? { projection: 'perspective', fov: toDegrees(camera.getYFov()), ...range }
    : { projection: 'orthographic', height: 2 * Math.abs(camera.getYMag()), ...range };
}

export function readLight(node: Node): LightDescription | undefined {
  const light = node.getExtension<Light>('KHR_lights_punctual');
  if (!light) return undefined;
  const type = light.getType();
  const color = toSrgb(light.getColor());
  const range = light.getRange() ?? 0;
  return {
    type,
    diffuse: color,
    specular: color,
    // In glTF it takes π lux to make a white matte surface white.
    intensity: light.getIntensity() / Math.PI,
    ...(type !== 'directional' && { attenuation: [0, 0, 1] }),
    ...(type !== 'directional' && range > 0 && { range }),
    ...(type === 'spot' && {
      cutoff: toDegrees(light.getOuterConeAngle()),
      innerCutoff: toDegrees(light.getInnerConeAngle()),
    }),
  };
}

/** The poses of a node's GPU instances, in its own frame. */
export function readInstances(place: string, node: Node): Partial<Pose>[] | undefined {
  const instancing = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
  const count = instancing?.listAttributes()[0]?.getCount();
  if (!instancing || count === undefined) return undefined;
  checkLimit(place, count, 'nodes');
  const read = (semantic: string, size: number): Float32Array | null => {
    const accessor = instancing.getAttribute(semantic);
    return accessor && readFloats(checkShape(`${place}: ${semantic}`, accessor, count, size));
  };
  const [positions, rotations, scales] = [read('TRANSLATION', 3), read('ROTATION', 4), read('SCALE', 3)];
  return Array.from({ length: count }, (_, i) => ({
    ...(positions && { position: vec3.at(positions, i) }),
    ...(rotations && {
      quaternion: quat.normalize([rotations[4 * i], rotations[4 * i + 1], rotations[4 * i + 2], rotations[4 * i + 3]]),
    }),
    ...(scales && { scale: vec3.at(scales, i) }),
  }));
}
