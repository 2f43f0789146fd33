import { animation } from './animation.ts';
import { material, mesh, visible } from './appearance.ts';
import { billboard, follow } from './facing.ts';
import type { AnyField } from './field.ts';
import { name, parent } from './identity.ts';
import { model } from './model.ts';
import { freeFlight, orbit, spin, transform } from './motion.ts';
import { camera, light } from './optics.ts';
import { particles } from './particles.ts';
import { path } from './path.ts';
import { sound } from './sound.ts';
import { steps } from './steps.ts';

/** The built-in fields of an entity, in the order in which they are set. */
export const FIELDS: Readonly<Record<string, AnyField>> = {
  name,
  parent,
  transform,
  steps,
  spin,
  mesh,
  material,
  visible,
  model,
  animation,
  light,
  camera,
  freeFlight,
  orbit,
  path,
  follow,
  billboard,
  particles,
  sound,
};
