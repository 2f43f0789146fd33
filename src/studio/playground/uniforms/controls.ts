// The rows of controls for one uniform's value, whatever its shape.
import { element } from '../../ui/element.ts';
import type { Value } from '../sandbox/protocol.ts';
import { type Declaration, isWhole } from './declarations.ts';

/** `isFinal` is false while a slider is still held. */
export type OnValue<Of = Value> = (value: Of, isFinal: boolean) => void;
type Kind = Pick<Declaration, 'type' | 'range'>;

const SLIDER_STEPS = 200;
/** Of an array. */
const MOST_ITEMS = 16;

const powerOfTenBelow = (size: number): number => Number(`1e${Math.floor(Math.log10(size))}`);

/** From zero to a round number that leaves the value room to grow. */
function rangeAround(value: number, { type, range }: Kind): [number, number] {
  if (range) return range;
  const room = 2 * Math.abs(value) || 1;
  const unit = powerOfTenBelow(room);
  const round = Number((([1, 2, 5].find((times) => times * unit >= room) ?? 10) * unit).toPrecision(1));
  const high = isWhole(type) ? Math.max(round, 10) : round;
  return [value < 0 ? -high : 0, high];
}

function numberField(label: string, value: number, { type }: Kind, onValue: (value: number) => void): HTMLInputElement {
  const field = element('input', { type: 'number', value: String(value), step: isWhole(type) ? '1' : 'any' });
  field.ariaLabel = `${label}, as a number`;
  if (type.startsWith('u')) field.min = '0';
  field.onchange = () => {
    if (field.reportValidity() && Number.isFinite(Math.fround(field.valueAsNumber))) onValue(field.valueAsNumber);
  };
  return field;
}

const row = (label: string, ...controls: HTMLElement[]): HTMLElement =>
  element('div', { className: 'uniform' }, element('span', { title: label }, label), ...controls);

function sliderRow(label: string, value: number, kind: Kind, onValue: OnValue<number>): HTMLElement {
  const [low, high] = rangeAround(value, kind);
  const step = isWhole(kind.type) ? 1 : powerOfTenBelow((2 * (high - low)) / SLIDER_STEPS);
  const slider = element('input', { type: 'range', ariaLabel: label });
  Object.assign(slider, { min: low, max: high, step, value });
  const field = numberField(label, value, kind, (typed) => {
    Object.assign(slider, { min: Math.min(low, typed), max: Math.max(high, typed), value: typed });
    onValue(typed, true);
  });
  slider.oninput = slider.onchange = ({ type }) => {
    field.value = slider.value;
    onValue(slider.valueAsNumber, type === 'change');
  };
  return row(label, slider, field);
}

const hexOf = (color: readonly number[]): string =>
  `#${color
    .slice(0, 3)
    .map((part) =>
      Math.round(255 * Math.min(Math.max(part, 0), 1))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

/** It may be no colour at all, so its numbers are there too, and take any value. */
function colorRow(label: string, start: readonly number[], kind: Kind, onValue: OnValue): HTMLElement {
  const color = [...start];
  const picker = element('input', { type: 'color', value: hexOf(color), ariaLabel: label });
  const fields = color.map((part, place) =>
    numberField(`${label}.${'rgba'[place]}`, part, kind, (typed) => {
      color[place] = typed;
      picker.value = hexOf(color);
      onValue([...color], true);
    }),
  );
  picker.oninput = picker.onchange = ({ type }) => {
    for (const [place, byte] of (picker.value.match(/\w\w/g) ?? []).entries()) {
      color[place] = Number((Number.parseInt(byte, 16) / 255).toFixed(3));
      fields[place].value = String(color[place]);
    }
    onValue([...color], type === 'change');
  };
  return row(label, picker, element('div', { className: 'parts' }, ...fields));
}

const isVector = (value: Value): value is number[] => Array.isArray(value) && typeof value[0] !== 'object';

const mayBeColor = (value: number[], { type, range }: Kind): boolean =>
  !range && /^vec[34]$/.test(type) && value.every((part) => part >= 0 && part <= 1);

/** The types of a struct's members are not known here, so the engine is left to refuse what does not suit them. */
const kindOfMember = (value: Value): Kind => ({ type: isVector(value) ? `vec${value.length}` : 'float' });

export function rowsOf(label: string, value: Value, kind: Kind, onValue: OnValue): HTMLElement[] {
  if (typeof value === 'number') return [sliderRow(label, value, kind, onValue)];
  if (typeof value !== 'object') {
    const box = element('input', { type: 'checkbox', checked: value, ariaLabel: label });
    box.onchange = () => onValue(box.checked, true);
    return [row(label, box)];
  }
  if (isVector(value) && mayBeColor(value, kind)) return [colorRow(label, value, kind, onValue)];

  const whole = structuredClone(value);
  const hasAxes = isVector(value) && kind.type.includes('vec');
  // A direction may come to point anywhere, so its parts share one range about zero.
  const shared = hasAxes ? rangeAround(-Math.max(...value.map(Math.abs)) || -0.5, kind) : kind.range;
  const kindOfItems = { ...kind, range: kind.type.startsWith('u') ? kind.range : shared };
  return Object.entries(value)
    .slice(0, MOST_ITEMS)
    .flatMap(([key, part], place) => {
      const name = hasAxes ? `.${'xyzw'[place]}` : Array.isArray(value) ? `[${key}]` : `.${key}`;
      return rowsOf(label + name, part, Array.isArray(value) ? kindOfItems : kindOfMember(part), (changed, isFinal) => {
        Reflect.set(whole, key, changed);
        onValue(structuredClone(whole), isFinal);
      });
    });
}
