import { element } from '../../ui/element.ts';

/** A control with its name beside it. */
export const field = (label: string, ...controls: Node[]): HTMLLabelElement =>
  element('label', { className: 'field' }, element('span', {}, label), ...controls);

export interface Slider {
  row: HTMLElement;
  input: HTMLInputElement;
  show(value: number): void;
}

export function slider(
  label: string,
  [min, max, step]: readonly [number, number, number],
  wordsFor: (value: number) => string,
  onValue: (value: number) => void,
): Slider {
  const range = { min: String(min), max: String(max), step: String(step) };
  const input = element('input', { type: 'range', ariaLabel: label, ...range });
  const readout = element('span', { className: 'readout', ariaHidden: 'true' });
  function show(value: number): void {
    const words = wordsFor(value);
    if (input.valueAsNumber !== value) input.valueAsNumber = value;
    if (readout.textContent !== words) readout.textContent = input.ariaValueText = words;
  }
  input.oninput = () => {
    const value = input.valueAsNumber;
    show(value);
    onValue(value);
  };
  return { row: field(label, input, readout), input, show };
}

/** A strip of tabs, which takes one press of Tab and is walked with the arrow keys, and the sheet of each. */
export function tabs(
  sheets: Readonly<Record<string, HTMLElement>>,
  first: string,
  onChosen: (name: string) => void,
): HTMLElement[] {
  const names = Object.keys(sheets);
  const buttons = names.map((name, place) =>
    element('button', { type: 'button', role: 'tab', onclick: () => choose(place) }, name),
  );
  function choose(chosen: number): void {
    for (const [place, name] of names.entries()) {
      Object.assign(buttons[place], { ariaSelected: String(place === chosen), tabIndex: place === chosen ? 0 : -1 });
      Object.assign(sheets[name], { role: 'tabpanel', ariaLabel: name, hidden: place !== chosen });
    }
    onChosen(names[chosen]);
  }
  function onkeydown({ key, target }: KeyboardEvent): void {
    const at = buttons.indexOf(target as HTMLButtonElement);
    const wanted = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[key];
    if (wanted === undefined) return;
    const place = (wanted + names.length) % names.length;
    buttons[place].focus();
    choose(place);
  }
  choose(Math.max(names.indexOf(first), 0));
  const strip = element('div', { role: 'tablist', ariaLabel: 'What to inspect', onkeydown }, ...buttons);
  return [strip, ...Object.values(sheets)];
}
