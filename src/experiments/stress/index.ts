import { checkOptions } from '../../base/check-options.ts';
import { FrustaError } from '../../base/error.ts';
import type { Scene } from '../../description/scene.ts';
import { braid } from './braid.ts';
import { crypt } from './crypt.ts';
import { galaxy } from './galaxy.ts';
import { nebula } from './nebula.ts';
import { ridges } from './ridges.ts';
import { type Builder, Stage } from './stage.ts';
import { town } from './town.ts';

/** Which stress scene of a kind to make. */
export interface StressOptions {
  /** Multiplies the number of triangles, buildings, entities, layers or edges. From 0.001 to 16. [1] */
  scale?: number;
  /** [1] */
  seed?: number;
}

export const STRESS_SCALES = { least: 0.001, most: 16 } as const;

const BUILDERS: Record<string, Builder> = { braid, town, crypt, galaxy, nebula, ridges };

/** The names that `stressScene` takes. */
export const STRESS_NAMES: readonly string[] = Object.keys(BUILDERS);

/** A scene that loads one part of the pipeline, as plain data. It is the same on every machine. */
export function stressScene(name: string, options: StressOptions = {}): Scene {
  const { scale = 1, seed = 1 } = checkOptions('stressScene', options, ['scale', 'seed']);
  const { least, most } = STRESS_SCALES;
  if (!STRESS_NAMES.includes(name))
    throw new FrustaError(`there is no stress scene "${name}": there are ${STRESS_NAMES.join(', ')}`);
  if (!(scale >= least && scale <= most))
    throw new FrustaError(`the scale of a stress scene must be from ${least} to ${most}, not ${scale}`);
  const stage = new Stage(seed);
  const settings = BUILDERS[name](stage, scale);
  return { name: `stress:${name}`, settings, entities: stage.entities, warnings: [] };
}
