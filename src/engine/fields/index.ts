import { animation } from './animation.ts';
import { material, mesh, visible } from './appearance.ts';
import { children } from './children.ts';
import { columns } from './columns.ts';
import { billboard, follow } from './facing.ts';
import type { AnyField } from './field.ts';
import { attach, name, parent } from './identity.ts';
import { layer, paint, tint } from './inherited.ts';
import { model, variant } from './model.ts';
import { freeFlight, orbit, spin, transform } from './motion.ts';
import { camera, light } from './optics.ts';
import { particles } from './particles.ts';
import { path } from './path.ts';
import { sound } from './sound.ts';
import { steps } from './steps.ts';
import { text } from './text.ts';
import { trail } from './trail.ts';

/** The built-in fields of an entity, in the order in which they are set. */
export const FIELDS: Readonly<Record<string, AnyField>> = {
  name,
  parent,
  attach,
  transform,
  steps,
  spin,
  layer,
  tint,
  paint,
  mesh,
  material,
  visible,
  model,
  variant,
  animation,
  light,
  camera,
  freeFlight,
  orbit,
  path,
  follow,
  billboard,
  particles,
  trail,
  text,
  sound,
  columns,
  children,
};
