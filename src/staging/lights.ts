import { worldMatrices } from '../animation/world-matrices.ts';
import type { Model } from '../description/model.ts';
import type { Scene } from '../description/scene.ts';
import type { Settings } from '../description/settings.ts';
import { clamp } from '../math/elementary.ts';
import * as mat4 from '../math/mat4.ts';
import * as vec3 from '../math/vec3.ts';
import { brightestSide } from './brightest-side.ts';
import type { StagingOptions, ViewAngles } from './options.ts';
import type { Subject } from './subject.ts';

/** Angles are from the camera, so that no view is ever left in the dark. With `ambient`, no face sums to over 1. */
const LAMPS = [
  { name: 'key light', azimuth: -32, elevation: 30, intensity: 0.63 },
  { name: 'fill light', azimuth: 60, elevation: -12, intensity: 0.2 },
  { name: 'rim light', azimuth: 140, elevation: 40, intensity: 0.25 },
];
const AMBIENT = 0.33;
const ENVIRONMENT = 0.7;
const STUDIO_SETTINGS: Partial<Settings> = { ambient: AMBIENT, environment: ENVIRONMENT, exposure: 0.85 };

const SHADOW = { size: 2048 };
/** A little to the left of the usual view, or a box would hide its whole shadow. */
const OVERHEAD: ViewAngles = { azimuth: -45, elevation: 60 };
/** In degrees. From any lower, the shadow would leave the picture. */
const LOWEST_SHADOW_LAMP = 45;
const FAINT = 1e-4;

/** A file's own lights may be this bright before the exposure is lowered. */
const BRIGHTEST = 1.5;
const METERED_POINTS = 4096;

/** The light that the file's own lamps give to a typical vertex, were it to face them all. */
function meter(model: Model, subject: Subject, upright: mat4.Mat4): number {
  const worlds = worldMatrices(model);
  const lamps = model.nodes.flatMap(({ light }, index) => {
    if (!light) return [];
    const place = mat4.transformPoint(upright, mat4.axis(worlds[index], 3));
    return [{ ...light, place: vec3.subtract(place, subject.center) }];
  });
  const readings: number[] = [];
  let seen = 0;
  subject.forEachPoint((x, y, z) => {
    // Ever fewer are read as the count grows.
    if (seen++ % Math.ceil(seen / METERED_POINTS) !== 0) return;
    let sum = 0;
    for (const { place, intensity = 1, attenuation: [constant, linear, square] = [1, 0, 0] } of lamps) {
      const distance = vec3.distance(place, [x, y, z]);
      sum += intensity / (constant + distance * (linear + distance * square));
    }
    readings.push(sum);
  });
  return Float64Array.from(readings).sort()[readings.length >> 1] || 0;
}

/** The three lamps of a studio, as children of the entity at `rig`. */
function studioLamps(rig: number, shadows: boolean): Scene['entities'] {
  return LAMPS.map(({ name, azimuth, elevation, intensity }, index) => ({
    name,
    parent: rig,
    transform: { rotation: [-elevation, azimuth, 0] },
    light: { type: 'directional', intensity, ...(shadows && index === 0 && { shadow: SHADOW }) },
  }));
}

/** Casts a shadow on the floor, and is too faint to light anything else. */
function shadowLamp({ azimuth, elevation }: ViewAngles, exposure: number): Scene['entities'][0] {
  return {
    name: 'shadow light',
    transform: { rotation: [-Math.max(elevation, LOWEST_SHADOW_LAMP), azimuth, 0] },
    light: { type: 'directional', intensity: FAINT / exposure, shadow: SHADOW },
  };
}

export interface Lighting {
  settings: Partial<Settings>;
  lamps: Scene['entities'];
}

interface LightingOptions extends Pick<StagingOptions, 'environment'> {
  floor: boolean;
  shadows: boolean;
  upright: mat4.Mat4;
  /** The place of the entity that carries the studio's lamps. */
  rig: number;
}

/** Exposes for a file's own lights, whose units are anyone's guess, and keeps enough fill to show what they miss. */
function meterOwnLights(model: Model, subject: Subject, upright: mat4.Mat4): { exposure: number; fill: number } {
  const reading = meter(model, subject, upright);
  return { exposure: clamp(BRIGHTEST / reading, 1e-12, 1), fill: clamp(ENVIRONMENT - reading / 2, 0.3, ENVIRONMENT) };
}

export function lightingOf(model: Model, subject: Subject, options: LightingOptions): Lighting {
  const { environment, floor, shadows, upright, rig } = options;
  const hasLights = model.nodes.some(({ light }) => light);
  if (!hasLights && !environment) return { settings: STUDIO_SETTINGS, lamps: studioLamps(rig, shadows || floor) };
  const { exposure, fill } = hasLights ? meterOwnLights(model, subject, upright) : { exposure: 1, fill: 1 };
  return {
    settings: {
      ambient: AMBIENT,
      exposure,
      environment: (environment ? 1 : fill) / exposure,
      ...(environment && { environmentMap: environment }),
    },
    lamps: floor ? [shadowLamp(environment ? brightestSide(environment) : OVERHEAD, exposure)] : [],
  };
}
