import type { System, World } from '../../components/world.ts';
import { systemOf } from '../../systems/programs/system.ts';
import { AFTER_USERS, type Phase, SLOTS } from '../../systems/slots.ts';
import { checkOptions } from '../base/check-options.ts';
import { FrustaError } from '../base/error.ts';
import { shown } from '../base/shown.ts';
import { check } from '../description/check.ts';
import { isProgram, type Program, programSchema } from '../description/program.ts';
import { FIRST_SLOTS } from './first-names.ts';
import { CUSTOM, SystemError } from './system-error.ts';

/** Where a slot goes: next to another, or else at the end of a phase. */
export interface SlotPlacement {
  before?: string;
  after?: string;
  /** [tick] */
  phase?: Phase;
}

/** Where a new slot goes, and how long it stays. */
export interface SystemOptions extends SlotPlacement {
  /** Whether the system stays when the engine is reset. [false] */
  keep?: boolean;
}

/** A slot as it stands: `variant` is the one in use. */
export interface SlotInfo {
  readonly name: string;
  readonly phase: Phase;
  readonly variant: string;
  readonly variants: readonly string[];
  readonly enabled: boolean;
}

interface Slot {
  name: string;
  variants: Map<string, System>;
  variant: string;
  enabled: boolean;
  keep: boolean;
  /** Set for a built-in slot that gives up its name to a program's own: the name that it answers to regardless. */
  fullName?: string;
  /** Milliseconds since the times were last taken. */
  spent: number;
}

const BUILT_IN = 'frusta:';
const listed = (names: Iterable<string>): string => [...names].join(', ');

/** The ordered systems of one engine. Any of this may be done while it runs, also from inside a system. */
export class Schedule {
  /** @internal While set, it is told when each system began and ended, on the clock of `performance.now()`. */
  onRun?: (slot: string, fromMs: number, untilMs: number) => void;

  /** The lists are replaced and never changed, so that a phase in progress is not disturbed. */
  readonly #phases = new Map<Phase, readonly Slot[]>();

  /** @internal */
  constructor() {
    for (const [phase, slots] of Object.entries(SLOTS)) {
      this.#phases.set(
        phase as Phase,
        Object.entries(slots).map(([name, variants]) => ({
          name,
          variants: new Map(Object.entries(variants)),
          variant: Object.keys(variants)[0],
          enabled: true,
          keep: true,
          fullName: FIRST_SLOTS.has(name) ? undefined : `${BUILT_IN}${name}`,
          spent: 0,
        })),
      );
    }
  }

  /** Every slot, in the order in which they run. */
  list(): SlotInfo[] {
    return [...this.#phases].flatMap(([phase, slots]) =>
      slots.map(({ name, variant, variants, enabled }) => ({
        name,
        phase,
        variant,
        variants: [...variants.keys()],
        enabled,
      })),
    );
  }

  /** Whether the name is taken. That of a slot which was built in after the first release is free for a program's own. */
  has(name: string): boolean {
    return this.#all().some((slot) => (slot.fullName ?? slot.name) === name);
  }

  /** @internal Whether the name leads to a slot. */
  knows(name: string): boolean {
    return this.#all().some((slot) => slot.name === name || slot.fullName === name);
  }

  #all(): Slot[] {
    return [...this.#phases.values()].flat();
  }

  /** A built-in slot that is shadowed runs on under its full name. */
  #settleNames(): void {
    for (const slot of this.#all()) {
      const short = slot.fullName?.slice(BUILT_IN.length);
      if (slot.fullName && short) slot.name = this.has(short) ? slot.fullName : short;
    }
  }

  /** Adds a slot. With no options it runs in each tick, after those added before it and before timers, physics and follow cameras. */
  add(name: string, system: System | Program, options: SystemOptions = {}): void {
    const { keep = false, ...placement } = checkOptions('add', options, ['before', 'after', 'phase', 'keep']);
    if (typeof name !== 'string') throw new FrustaError(`expected a name for the system, found ${shown(name)}`);
    if (this.has(name)) throw new FrustaError(`there is a system "${name}" already: to replace it, call use()`);
    this.#insert(
      { name, variants: new Map([[CUSTOM, checked(system)]]), variant: CUSTOM, enabled: true, keep, spent: 0 },
      this.#checkPlacement(placement),
    );
    this.#settleNames();
  }

  /** Takes a slot away. If its phase is in progress, it does not run in that either. */
  remove(name: string): void {
    const { slot } = this.#find(name);
    this.#discard((other) => other === slot);
  }

  /** Gives a slot a new place, from the next time that its phase begins. With no neighbour, it goes last. */
  move(name: string, placement: SlotPlacement): void {
    const { slot, slots, phase } = this.#find(name);
    const { before, after } = this.#checkPlacement(checkOptions('move', placement, ['before', 'after', 'phase']));
    if ((before ?? after) === name) return;
    this.#phases.set(phase, slots.toSpliced(slots.indexOf(slot), 1));
    this.#insert(slot, { before, after, phase: placement.phase ?? phase });
  }

  /** Offers another variant for a slot, without choosing it. */
  register(name: string, variant: string, system: System | Program): void {
    this.#find(name).slot.variants.set(variant, checked(system));
  }

  /** Chooses a slot's variant by name, or puts a function there. */
  use(name: string, variant: string | System | Program): void {
    const { slot } = this.#find(name);
    if (typeof variant !== 'string') slot.variants.set(CUSTOM, checked(variant));
    else this.get(name, variant);
    slot.variant = typeof variant === 'string' ? variant : CUSTOM;
  }

  /** The function of one of a slot's variants, for another to call. [the one in use] */
  get(name: string, variant?: string): System {
    const { slot } = this.#find(name);
    const system = slot.variants.get(variant ?? slot.variant);
    if (!system)
      throw new FrustaError(`"${name}" has no variant "${variant}": there are ${listed(slot.variants.keys())}`);
    return system;
  }

  /** Switches a slot on, or off. */
  enable(name: string, enabled = true): void {
    this.#find(name).slot.enabled = enabled;
  }

  /** @internal */
  run(phase: Phase, world: World): void {
    let from = performance.now();
    for (const slot of this.#slotsOf(phase)) {
      const { name, variants, variant, enabled } = slot;
      if (!enabled) continue;
      try {
        variants.get(variant)?.(world);
      } catch (error) {
        throw new SystemError(name, variant, error);
      }
      const until = performance.now();
      slot.spent += until - from;
      this.onRun?.(name, from, until);
      from = until;
    }
  }

  /** @internal The milliseconds that each slot has taken since this was last called. */
  takeTimes(): Record<string, number> {
    const slots = this.#all();
    const times = Object.fromEntries(slots.map(({ name, spent }) => [name, spent]));
    for (const slot of slots) slot.spent = 0;
    return times;
  }

  /** @internal A copy with the slots that a reset leaves, to try changes on. */
  afterReset(): Schedule {
    const copy = new Schedule();
    for (const [phase, slots] of this.#phases)
      copy.#phases.set(
        phase,
        slots.map((slot) => ({ ...slot })),
      );
    copy.removeTransient();
    return copy;
  }

  /** @internal */
  removeTransient(): void {
    this.#discard(({ keep }) => !keep);
  }

  #discard(unwanted: (slot: Slot) => boolean): void {
    for (const [phase, slots] of this.#phases) {
      // A phase in progress still holds the old list.
      for (const slot of slots.filter(unwanted)) slot.enabled = false;
      this.#phases.set(
        phase,
        slots.filter((slot) => !unwanted(slot)),
      );
    }
    this.#settleNames();
  }

  #checkPlacement(placement: SlotPlacement): SlotPlacement {
    const { before, after, phase } = placement;
    if (before !== undefined && after !== undefined) throw new FrustaError('expected "before" or "after", not both');
    if (phase !== undefined) this.#slotsOf(phase);
    const neighbour = before ?? after;
    const actual = neighbour === undefined ? phase : this.#find(neighbour).phase;
    if (phase !== undefined && phase !== actual)
      throw new FrustaError(`"${neighbour}" is in the phase "${actual}", not in "${phase}"`);
    return placement;
  }

  #slotsOf(phase: Phase): readonly Slot[] {
    const slots = this.#phases.get(phase);
    if (!slots) throw new FrustaError(`there is no phase "${phase}": there are ${listed(this.#phases.keys())}`);
    return slots;
  }

  #find(name: string): { phase: Phase; slots: readonly Slot[]; slot: Slot } {
    for (const [phase, slots] of this.#phases) {
      const slot = slots.find((candidate) => candidate.name === name || candidate.fullName === name);
      if (slot) return { phase, slots, slot };
    }
    throw new FrustaError(`there is no system "${name}": there are ${listed(this.list().map((slot) => slot.name))}`);
  }

  #insert(slot: Slot, { before, after, phase = 'tick' }: SlotPlacement): void {
    const name = before ?? after;
    const neighbour = name === undefined ? undefined : this.#find(name);
    const slots = neighbour?.slots ?? this.#slotsOf(phase);
    const usual = slots.findIndex((other) => other.name === AFTER_USERS);
    const place = neighbour
      ? slots.indexOf(neighbour.slot) + Number(before === undefined)
      : usual < 0
        ? slots.length
        : usual;
    this.#phases.set(neighbour?.phase ?? phase, slots.toSpliced(place, 0, slot));
  }
}

function checked(system: System | Program): System {
  if (isProgram(system)) return systemOf(check(programSchema('system'), system));
  if (typeof system !== 'function') throw new FrustaError('expected a system: a function of the world');
  return system;
}
