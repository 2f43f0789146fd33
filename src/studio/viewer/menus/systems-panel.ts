import type { Engine, SlotInfo } from 'frusta';
import { chooser, toggle } from '../../ui/controls.ts';
import { element } from '../../ui/element.ts';
import { eachFrame } from '../../ui/frames.ts';

/** Without `blit` nothing would reach the screen. */
const slotsOf = ({ systems }: Engine): SlotInfo[] => systems.list().filter(({ name }) => name !== 'blit');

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

function rowsOf(engine: Engine, slots: readonly SlotInfo[]): HTMLElement[] {
  return slots.flatMap((slot, place) => [
    ...(slot.phase === slots[place - 1]?.phase ? [] : [element('h2', {}, `Each ${slot.phase}`)]),
    slotRow(engine, slot),
  ]);
}

/** A switch and a choice of variant for each slot. They follow what a scene, the console or a failure does to it. */
export function systemsPanel(engine: Engine): HTMLElement[] {
  const panel = element('div');
  let offered = '';
  function update(): void {
    const slots = slotsOf(engine);
    const offer = JSON.stringify(slots.map(({ name, phase, variants }) => [name, phase, variants]));
    if (offer !== offered) panel.replaceChildren(...rowsOf(engine, slots));
    offered = offer;
    // In place, so that the focus stays and an open list stays open.
    for (const [place, row] of panel.querySelectorAll('.row').entries()) {
      const { enabled, variant, variants } = slots[place];
      const [box, list] = [row.querySelector('input'), row.querySelector('select')];
      if (box) box.checked = enabled;
      if (list && list.selectedIndex !== variants.indexOf(variant)) list.selectedIndex = variants.indexOf(variant);
    }
  }
  update();
  eachFrame(panel, update);
  return [panel];
}
