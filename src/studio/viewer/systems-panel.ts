import type { Engine, SlotInfo } from 'frusta';
import { chooser, toggle } from '../ui/controls.ts';
import { element } from '../ui/element.ts';

function slotRow({ systems }: Engine, { name, enabled, variant, variants }: SlotInfo): HTMLElement {
  const choice =
    variants.length > 1
      ? chooser(`Variant of ${name}`, variants, variants.indexOf(variant), (place) =>
          systems.use(name, variants[place]),
        )
      : element('small', {}, variant);
  return element(
    'div',
    { className: 'row' },
    toggle(name, enabled, (on) => systems.enable(name, on)),
    choice,
  );
}

/** A switch and a choice of variant for each slot, but for `blit`: without it nothing would reach the screen. */
export function systemsPanel(engine: Engine): HTMLElement[] {
  const slots = engine.systems.list().filter(({ name }) => name !== 'blit');
  return slots.flatMap((slot, place) => [
    ...(slot.phase === slots[place - 1]?.phase ? [] : [element('h2', {}, `Each ${slot.phase}`)]),
    slotRow(engine, slot),
  ]);
}
