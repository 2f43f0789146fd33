import type { Document, Node } from '@gltf-transform/core';
import { KHRLightsPunctual } from '@gltf-transform/extensions';
import type { LightDescription } from '../../description/light.ts';
import type { ModelNode } from '../../description/model.ts';
import { toRgb } from '../../math/color.ts';
import { toRadians } from '../../math/elementary.ts';
import { PROJECTION_DEFAULTS, type Projection } from '../../math/projection.ts';
import { toLinear } from './conventions.ts';

/** glTF's inner cone must be narrower than its outer one. */
const HARDEST_RIM = 0.999;

export function writeCamera(graph: Document, node: Node, projection: Projection): void {
  const { near = PROJECTION_DEFAULTS.near, far = PROJECTION_DEFAULTS.far } = projection;
  if (projection.projection === 'orthographic') {
    const half = (projection.height ?? PROJECTION_DEFAULTS.height) / 2;
    const camera = graph.createCamera().setType('orthographic').setXMag(half).setYMag(half);
    node.setCamera(camera.setZNear(Math.max(near, 0)).setZFar(far));
  } else if (projection.projection === undefined || projection.projection === 'perspective') {
    const camera = graph.createCamera().setYFov(toRadians(projection.fov ?? PROJECTION_DEFAULTS.fov));
    node.setCamera(camera.setZNear(near).setZFar(far));
  }
}

export function writeLight(graph: Document, node: Node, description: LightDescription): void {
  const { type = 'directional', diffuse = 1, intensity = 1, cutoff = 45, innerCutoff = cutoff } = description;
  if (type === 'plane') return;
  const color = toLinear(diffuse);
  const excess = Math.max(...color, 1);
  const light = graph.createExtension(KHRLightsPunctual).createLight().setType(type);
  light.setColor([color[0] / excess, color[1] / excess, color[2] / excess]).setIntensity(Math.PI * intensity * excess);
  if (type !== 'directional') light.setRange(description.range ?? null);
  const outer = toRadians(Math.min(cutoff, 90));
  if (type === 'spot')
    light.setOuterConeAngle(outer).setInnerConeAngle(Math.min(toRadians(innerCutoff), HARDEST_RIM * outer));
  node.setExtension(KHRLightsPunctual.EXTENSION_NAME, light);
}

function lightLosses(light: LightDescription): string[] {
  const { type = 'directional', ambient = 0, diffuse = 1, specular = diffuse, attenuation = [1, 0, 0] } = light;
  if (type === 'plane') return ['plane lights'];
  const lost = {
    ambient: Math.max(...toRgb(ambient)) > 0,
    specular: toRgb(specular).join() !== toRgb(diffuse).join(),
    attenuation: type !== 'directional' && attenuation.join() !== '0,0,1',
    cutoff: type === 'spot' && (light.cutoff ?? 0) > 90,
    exponent: light.exponent,
    shadow: light.shadow,
  };
  return Object.entries(lost).flatMap(([name, isLost]) => (isLost ? `the lights' ${name}` : []));
}

export function attachmentLosses({ camera, light }: ModelNode): string[] {
  const kind = camera?.projection ?? 'perspective';
  return [
    ...(kind === 'perspective' || kind === 'orthographic' ? [] : [`${kind} cameras`]),
    ...['viewport', 'stereo'].flatMap((name) => (camera && Reflect.get(camera, name) ? `the cameras' ${name}` : [])),
    ...(light ? lightLosses(light) : []),
  ];
}
