import { shortDecimal } from '../../base/short-decimal.ts';
import type { TransformDescription } from '../../description/motion.ts';
import * as quat from '../../math/quat.ts';
import type { Entity } from '../entity.ts';

const shortened = <Values extends readonly number[]>(values: Values): Values =>
  values.map(shortDecimal) as readonly number[] as Values;

/** The parts of an entity's pose that are not at rest, or nothing if none is. */
export function describePose(entity: Entity): TransformDescription | undefined {
  const { position, rotation, quaternion, scale } = entity;
  const pose: TransformDescription = {};
  if (position.some((value) => value !== 0)) pose.position = shortened(position);

  // Angles read better, but are used only if they lose nothing; or if `spin` is going to add to them.
  const turned = quat.fromEuler(rotation);
  const exact = [1, -1].some((sign) => turned.every((value, i) => Math.fround(sign * value) === quaternion[i]));
  const written = entity.get('transform')?.rotation !== undefined;
  if (!(written && (exact || entity.get('spin')))) {
    if (quaternion.slice(0, 3).some((value) => value !== 0)) pose.quaternion = shortened(quaternion);
  } else if (rotation.some((angle) => angle !== 0)) {
    pose.rotation = shortened(rotation);
  }

  if (scale.some((value) => value !== scale[0])) pose.scale = shortened(scale);
  else if (scale[0] !== 1) pose.scale = shortDecimal(scale[0]);
  return Object.keys(pose).length > 0 ? pose : undefined;
}
