// What a material's program needs of the pipeline, from the fields that its routines have turned out to use.
import type { Program, Routine } from '../../src/description/program.ts';
import type { Movable } from '../../src/raster/assets/form.ts';
import type { MaterialRecord } from '../../src/raster/assets/part.ts';
import { Hook, Varying } from '../../src/raster/layout/index.ts';
import type { Installation } from './installation.ts';

const PLACED = Varying.DEPTH | Varying.POSITION;

const VARYINGS: Readonly<Record<string, number>> = {
  'Packet.uv': Varying.UV | Varying.UV2,
  'Packet.position': PLACED,
  'Packet.normal': PLACED | Varying.NORMAL,
  'Packet.facing': PLACED | Varying.NORMAL,
  'Batch.entity': Varying.ENTITY,
};
const SURFACE = ['base', 'facing', 'emission', 'metallic', 'roughness'].map((field) => `Packet.${field}`);
const TRAITS = { 'Packet.base': Hook.PAINTS, 'Packet.facing': Hook.BENDS, 'Packet.emission': Hook.GLOWS };
const MOVABLE: readonly Movable[] = ['normals', 'uvs', 'uvs2', 'colors'];

function pixelRoutinesOf({ build: { routines } }: Pick<Program, 'build'>): Routine[] {
  return [routines.surface ?? [], routines.finish ?? []].flat();
}

export const discards = (program?: Program): boolean =>
  Boolean(program && pixelRoutinesOf(program).some(({ writes }) => writes.has('Packet.mask')));

/** The attributes that the program's `vertex` needs a mesh to have; nothing if it has none. */
export function movedAttributesOf(program?: Program): Movable[] | undefined {
  const routine = program?.build.routines.vertex;
  return routine && MOVABLE.filter((name) => routine.reads.has(`Cluster.${name}`));
}

export function writeHooks(record: MaterialRecord, installation: Installation): void {
  record.surfaceHook = installation.stages.surface?.address ?? 0;
  record.finishHook = installation.stages.finish?.address ?? 0;
  for (const { reads, writes, needsNeighbours } of pixelRoutinesOf(installation)) {
    // A material that needs nothing at all would be filled in with its colour, and never reach the program.
    record.hookVaryings |= Varying.DEPTH | (needsNeighbours ? Varying.NEIGHBOURS : 0);
    for (const label of reads) record.hookVaryings |= VARYINGS[label] ?? 0;
    if (SURFACE.some((label) => reads.has(label) || writes.has(label))) record.hookTraits |= Hook.NEEDS_SURFACE;
    for (const [label, trait] of Object.entries(TRAITS)) if (writes.has(label)) record.hookTraits |= trait;
  }
}
