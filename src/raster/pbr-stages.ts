// The `pbr` model is compiled when the package is built, so that no page needs the compiler for it. Here it is
// specialised to a material.
import type { Material } from '../description/material.ts';
import type { Executable } from '../description/program.ts';
import COMPILED from './generated/pbr/compiled.ts';
import { unpackBytes } from './packed-bytes.ts';
import { PBR_FEATURES } from './pbr-features.ts';

let steps: { name: string; features: number; executable: Executable }[] | undefined;

function unpackSteps(): NonNullable<typeof steps> {
  const bytes = unpackBytes(COMPILED.code);
  return COMPILED.steps.map(({ name, features, start, end, words, ...rest }) => ({
    name,
    features,
    executable: { ...rest, bytes: bytes.subarray(start, end), pool: Int32Array.from(words) },
  }));
}

/** By their names in `PbrStages`. Each is given only the features that it asks about, so that more materials share it. */
export function pbrStagesOf(material: Material): [name: string, executable: Executable, features: number][] {
  const all = Object.values(PBR_FEATURES).reduce((bits, has, place) => bits | (Number(has(material)) << place), 0);
  steps ??= unpackSteps();
  return steps.map(({ name, executable, features }) => [name, executable, all & features]);
}
