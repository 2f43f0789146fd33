import { programsOfSystems } from '../../../systems/programs/system.ts';
import { SLOTS } from '../../../systems/slots.ts';
import type { SceneSystem } from '../../description/program.ts';
import type { Schedule } from '../schedule.ts';

/** The added slots in which a program runs, each placed by a neighbour that a loaded scene will have too. */
export function programSystemsOf(schedule: Schedule): SceneSystem[] {
  const slots = schedule
    .list()
    .map((slot) => ({ ...slot, isBuiltIn: slot.variants[0] !== 'custom' && slot.name in SLOTS[slot.phase] }));
  return slots.flatMap(({ name, phase, isBuiltIn }, place) => {
    const program = isBuiltIn ? undefined : programsOfSystems.get(schedule.get(name));
    const others = slots.filter((other) => other.phase === phase && other.isBuiltIn);
    const next = others.find((other) => slots.indexOf(other) > place);
    return program ? { name, program, ...(next ? { before: next.name } : { after: others.at(-1)?.name }) } : [];
  });
}
