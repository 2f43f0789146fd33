// Controls that can be morphed: their handlers find their element through the event.
import type { Color, Vec3 } from 'frusta';
import { elementary, toRgb } from 'frusta/math';
import { element } from '../../ui/element.ts';

/** `gesture` is true while a slider or a colour is being dragged. */
export type OnValue<Value> = (value: Value, gesture?: boolean) => void;

const inputOf = ({ currentTarget }: Event): HTMLInputElement => currentTarget as HTMLInputElement;
const shortened = (value: number): string => String(Number(value.toFixed(Math.abs(value) < 0.01 ? 6 : 3)));

export const row = (label: string, ...controls: Node[]): HTMLElement =>
  element('div', { className: 'field' }, element('span', {}, label), ...controls);

export const section = (title: string, ...content: Node[]): HTMLElement =>
  element('section', { ariaLabel: title }, element('h2', {}, title), ...content);

export const buttonRow = (...buttons: Node[]): HTMLElement => element('div', { className: 'buttons' }, ...buttons);

/** Side by side where there is room, and else one under the other. */
export const columns = (...stacks: readonly Node[][]): Node[] =>
  stacks.map((stack) => element('div', { className: 'column' }, ...stack));

/** Buttons of which one is down. */
export function segments<Value extends string>(
  name: string,
  choices: readonly Value[],
  chosen: Value,
  onValue: OnValue<Value>,
): HTMLElement {
  const buttons = choices.map((choice) =>
    element(
      'button',
      { type: 'button', ariaPressed: String(choice === chosen), onclick: () => onValue(choice) },
      choice,
    ),
  );
  return element('div', { className: 'switch', role: 'group', ariaLabel: name }, ...buttons);
}

/** A button whose face is a sign, with a name for those who cannot see it. */
export const signButton = (sign: string, name: string, onclick: () => void, enabled = true): HTMLElement =>
  element(
    'button',
    // A button that is truly disabled would drop the focus.
    { type: 'button', ariaLabel: name, title: name, ariaDisabled: String(!enabled), onclick: enabled ? onclick : null },
    sign,
  );

/** The arrow keys move it by `step`, from whatever it holds. What is not a number is put back as it was. */
export function numberInput(name: string, value: number, onValue: OnValue<number>, step = 0.1): HTMLElement {
  function onchange(event: Event): void {
    const input = inputOf(event);
    if (Number.isFinite(input.valueAsNumber)) onValue(input.valueAsNumber);
    else input.value = shortened(value);
  }
  function onkeydown(event: KeyboardEvent): void {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    const input = inputOf(event);
    input.value = shortened((input.valueAsNumber || 0) + direction * step * (event.shiftKey ? 10 : 1));
    input.dispatchEvent(new Event('change', { bubbles: true }));
  }
  const text = shortened(value);
  return element('input', {
    type: 'number',
    step: 'any',
    ariaLabel: name,
    title: name,
    value: text,
    onchange,
    onkeydown,
  });
}

export const numberField = (label: string, value: number, onValue: OnValue<number>, step?: number): HTMLElement =>
  row(label, numberInput(label, value, onValue, step));

export const vectorInputs = (name: string, vector: Vec3, onValue: OnValue<Vec3>, parts = ['x', 'y', 'z']): Node[] =>
  parts.map((part, axis) =>
    numberInput(`${name} ${part}`, vector[axis], (value) => onValue(vector.with(axis, value) as unknown as Vec3)),
  );

export function sliderField(
  label: string,
  value: number,
  [min, max, step]: readonly [number, number, number],
  onValue: OnValue<number>,
): HTMLElement {
  const range = { type: 'range', min: String(min), max: String(max), step: String(step), value: String(value) };
  const oninput = (event: Event): void => onValue(inputOf(event).valueAsNumber, true);
  const slider = element('input', { ...range, ariaLabel: `${label} slider`, tabIndex: -1, oninput });
  return row(label, slider, numberInput(label, value, onValue, step));
}

export const toHex = (color: Color): string =>
  `#${toRgb(color)
    .map((channel) =>
      Math.round(255 * elementary.clamp(channel, 0, 1))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

/** A colour well, and its three components. */
export function colorField(label: string, color: Color, onValue: OnValue<Color>): HTMLElement {
  const oninput = (event: Event): void => onValue(inputOf(event).value, true);
  const well = element('input', { type: 'color', ariaLabel: label, value: toHex(color), oninput });
  return row(label, well, ...vectorInputs(label, toRgb(color), onValue, ['red', 'green', 'blue']));
}

export function textField(label: string, value: string, onValue: OnValue<string>): HTMLElement {
  const onchange = (event: Event): void => onValue(inputOf(event).value);
  return row(label, element('input', { type: 'text', ariaLabel: label, value, spellcheck: false, onchange }));
}

export function checkField(label: string, checked: boolean, onValue: OnValue<boolean>): HTMLElement {
  const onchange = (event: Event): void => onValue(inputOf(event).checked);
  return element('label', { className: 'toggle' }, element('input', { type: 'checkbox', checked, onchange }), label);
}

/** Each choice is a value, or a value and the words for it. With `size` it is an open list. */
export function choiceInput<Value extends string | number>(
  name: string,
  choices: readonly (Value | readonly [Value, string])[],
  chosen: Value,
  onValue: OnValue<Value>,
  size = 1,
): HTMLElement {
  const pairs = choices.map((choice) => (typeof choice === 'object' ? choice : ([choice, String(choice)] as const)));
  const options = pairs.map(([value, words]) => element('option', { value: String(value) }, words));
  const onchange = ({ currentTarget }: Event): void =>
    onValue(pairs[(currentTarget as HTMLSelectElement).selectedIndex][0]);
  return Object.assign(element('select', { ariaLabel: name, size, onchange }, ...options), { value: String(chosen) });
}

export const choiceField: typeof choiceInput = (label, ...rest) => row(label, choiceInput(label, ...rest));

/** A strip of tabs that takes one press of Tab, and is walked with the arrow keys. */
export function tabStrip(name: string, tabs: readonly string[], chosen: string, onValue: OnValue<string>): HTMLElement {
  function onkeydown({ key, currentTarget }: KeyboardEvent): void {
    const at = tabs.indexOf(chosen);
    const wanted = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[key];
    if (wanted === undefined) return;
    const place = (wanted + tabs.length) % tabs.length;
    ((currentTarget as HTMLElement).children[place] as HTMLElement).focus();
    onValue(tabs[place]);
  }
  const buttons = tabs.map((tab) => {
    const state = { ariaSelected: String(tab === chosen), tabIndex: tab === chosen ? 0 : -1 };
    return element('button', { type: 'button', role: 'tab', ...state, onclick: () => onValue(tab) }, tab);
  });
  return element('div', { className: 'tabs', role: 'tablist', ariaLabel: name, onkeydown }, ...buttons);
}
