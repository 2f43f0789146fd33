// The stick and the buttons that a HUD shows to fingers.
import type * as Pixi from 'pixi.js';
import type { Vec2 } from '../../math/vec3.ts';
import { drawStick, STICK_RADIUS } from './stick.ts';

const BUTTON_RADIUS = 40;
/** From the bottom corners to the middle of the stick, and of the first button: clear of a phone's edges and a game's gauges. */
export const PAD_INSET: Vec2 = [STICK_RADIUS + 36, STICK_RADIUS + 72];
const SPACING = 2 * BUTTON_RADIUS + 14;

/** From the first button: the second lies beside it, and further pairs above. */
export const buttonOffset = (place: number): Vec2 => [
  -SPACING * (place % 2),
  SPACING * ((place % 2) / 3 - (place >> 1)),
];

export function restingStick({ Container, Graphics }: typeof Pixi): Pixi.Container {
  return new Container({ children: drawStick(Graphics), alpha: 0.7 });
}

export function roundButton({ Container, Graphics, Text }: typeof Pixi, label: string): Pixi.Container {
  const disk = new Graphics().circle(0, 0, BUTTON_RADIUS).fill({ color: 'black', alpha: 0.35 });
  const style = { fill: 'white', fontFamily: 'system-ui, sans-serif', fontSize: 17, fontWeight: '700' } as const;
  const text = new Text({ text: label, style, anchor: 0.5 });
  text.scale.set(Math.min((1.6 * BUTTON_RADIUS) / text.width, 1));
  return new Container({ children: [disk.stroke({ color: 'white', alpha: 0.7, width: 2 }), text] });
}
