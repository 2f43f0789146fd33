// The names that devices give their controls. Keys go by `KeyboardEvent.code`.

import type { Bindings } from '../src/description/bindings.ts';

/** By their index in the standard gamepad mapping. */
export const GAMEPAD_BUTTONS: readonly string[] = [
  ...['PadA', 'PadB', 'PadX', 'PadY', 'PadLB', 'PadRB', 'PadLT', 'PadRT', 'PadBack', 'PadStart', 'PadL3', 'PadR3'],
  ...['PadUp', 'PadDown', 'PadLeft', 'PadRight', 'PadHome'],
];

/** The negative and the positive half of each axis, by its index in the standard gamepad mapping. */
export const GAMEPAD_AXES: readonly (readonly [negative: string, positive: string])[] = [
  ['LeftStickLeft', 'LeftStickRight'],
  ['LeftStickUp', 'LeftStickDown'],
  ['RightStickLeft', 'RightStickRight'],
  ['RightStickUp', 'RightStickDown'],
];

/** The control of a HUD's button. It counts for its action with no binding. */
export const buttonFor = (action: string): string => `Button:${action}`;

/** The actions that an engine starts with, and goes back to at each reset. */
export const DEFAULT_BINDINGS: Bindings = {
  forward: ['KeyW', 'LeftStickUp', 'TouchUp'],
  back: ['KeyS', 'LeftStickDown', 'TouchDown'],
  left: ['KeyA', 'LeftStickLeft', 'TouchLeft'],
  right: ['KeyD', 'LeftStickRight', 'TouchRight'],
  up: ['KeyQ', 'PadRT'],
  down: ['KeyE', 'PadLT'],
  pitchUp: ['KeyI', 'RightStickUp'],
  pitchDown: ['KeyK', 'RightStickDown'],
  yawLeft: ['KeyJ', 'RightStickLeft'],
  yawRight: ['KeyL', 'RightStickRight'],
  rollLeft: ['KeyU', 'PadLB'],
  rollRight: ['KeyO', 'PadRB'],
  zoomIn: ['KeyZ', 'PadUp'],
  zoomOut: ['KeyX', 'PadDown'],
  boost: ['ShiftLeft', 'ShiftRight', 'PadL3'],
  look: ['Mouse0', 'PointerLock', 'TouchDrag'],
  pan: ['Mouse1', 'Mouse2'],
  confirm: ['Space', 'Enter', 'PadA', 'TouchTap'],
};
