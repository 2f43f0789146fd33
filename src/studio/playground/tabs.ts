import { button } from '../ui/controls.ts';
import { element } from '../ui/element.ts';

/** As in playground.css. */
const narrow = matchMedia('(width < 700px)');

/** A row of buttons, and the panels of which it shows one. The code is one of them only where it has no column. */
export function tabbed(code: HTMLElement, others: Record<string, HTMLElement>): HTMLElement[] {
  const sections = Object.entries(others).map(([ariaLabel, one]) =>
    element('section', { className: 'tool', ariaLabel }, one),
  );
  const panels = [Object.assign(code, { ariaLabel: 'Code' }), ...sections];
  const buttons = panels.map((panel) => button(panel.ariaLabel ?? '', () => show(panel)));

  function show(chosen: HTMLElement): void {
    for (const [place, panel] of panels.entries()) {
      const hasColumn = panel === code && !narrow.matches;
      panel.hidden = panel !== chosen && !hasColumn;
      Object.assign(buttons[place], { hidden: hasColumn, ariaPressed: String(panel === chosen) });
    }
  }

  narrow.onchange = () => show(narrow.matches ? code : sections[0]);
  show(narrow.matches ? code : sections[0]);
  return [element('div', { className: 'tabs', role: 'group', ariaLabel: 'Panels' }, ...buttons), ...sections];
}
