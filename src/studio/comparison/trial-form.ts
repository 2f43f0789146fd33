import type { Engine, SlotInfo } from 'frusta';
import { element } from '../ui/element.ts';
import type { Trial } from './run-trial.ts';
import { readValues, SWEPT, type Swept } from './swept.ts';

const LONGER_SIDES = [320, 640, 1280, 1920];
const FRAME_COUNTS = [12, 30, 60, 200];
const DEFAULTS = { slot: 'cull', size: 640, frames: 30 };
const NO_SWEEP = 'nothing';

export interface TrialForm {
  fields: HTMLFieldSetElement;
  /** Follows the engine's slots, which scenes and other panels change. */
  update(): void;
  /** Throws if the values of a sweep make no sense. */
  read(): Trial;
}

/** Gives a list new choices, and keeps the one that was made if it is still among them. */
function offer(list: HTMLSelectElement, choices: readonly (string | number)[], otherwise: string | number): void {
  const values = choices.map(String);
  const chosen = [list.value, String(otherwise)].find((value) => values.includes(value));
  list.replaceChildren(...values.map((value) => element('option', { value, selected: value === chosen }, value)));
}

const field = (label: string, control: HTMLElement): HTMLElement =>
  element('label', {}, element('span', {}, label), Object.assign(control, { ariaLabel: label }));

export function trialForm(engine: Engine): TrialForm {
  const [slot, variant, size, frames, swept] = Array.from({ length: 5 }, () => element('select'));
  const values = element('input', { type: 'text', spellcheck: false });
  const valuesField = Object.assign(field('Values', values), { className: 'values' });
  const inUse = element('output', { ariaLive: 'off' });
  let slots: SlotInfo[] = [];

  function showVariants(): void {
    const { variants = [], variant: current = '' } = slots.find(({ name }) => name === slot.value) ?? {};
    inUse.value = current;
    offer(variant, variants, variants.find((other) => other !== current) ?? current);
  }

  function update(): void {
    const latest = engine.systems.list().filter(({ name, variants }) => name !== 'blit' && variants.length > 1);
    if (JSON.stringify(latest) === JSON.stringify(slots)) return;
    slots = latest;
    const names = slots.map(({ name }) => name);
    offer(slot, names, DEFAULTS.slot);
    showVariants();
  }

  const parameterOf = (): Swept | undefined => (swept.value === NO_SWEEP ? undefined : (swept.value as Swept));

  function showSweep(): void {
    const parameter = parameterOf();
    values.value = parameter ? SWEPT[parameter].values.join(', ') : '';
    values.disabled = !parameter;
    size.disabled = parameter === 'size';
  }

  slot.onchange = showVariants;
  swept.onchange = showSweep;
  offer(size, LONGER_SIDES, DEFAULTS.size);
  offer(frames, FRAME_COUNTS, DEFAULTS.frames);
  offer(swept, [NO_SWEEP, ...Object.keys(SWEPT)], NO_SWEEP);
  update();
  showSweep();
  const controls = {
    Slot: slot,
    'A, in use': inUse,
    'B, to try': variant,
    'Size, px': size,
    Frames: frames,
    Sweep: swept,
  };
  const labels = Object.entries(controls).map(([label, control]) => field(label, control));
  return {
    fields: element('fieldset', {}, ...labels, valuesField),
    update,
    read() {
      const parameter = parameterOf();
      return {
        slot: slot.value,
        variant: variant.value,
        size: Number(size.value),
        frames: Number(frames.value),
        sweep: parameter && { parameter, values: readValues(parameter, values.value) },
      };
    },
  };
}
