import type { TextStyleOptions } from 'pixi.js';

export const INK = '#0b1020';

/** Add it to the style of words that must be read over anything. */
export const OUTLINE = { stroke: { color: INK, width: 4, join: 'round' } } as const;

/** What stands behind figures, so that the brightest sky leaves them a contrast of over 4.5 to 1. */
export const PLATE = { color: INK, alpha: 0.62 };

const BASE: TextStyleOptions = {
  fontFamily: ['Avenir Next', 'Segoe UI', 'Helvetica Neue', 'system-ui', 'sans-serif'],
  fill: 'white',
  align: 'center',
  padding: 12,
  dropShadow: { color: INK, alpha: 0.6, blur: 5, distance: 2, angle: Math.PI / 2 },
};

/** For `hud.text`. */
export const TEXT = {
  title: { ...BASE, fontSize: 104, fontWeight: '900', fontStyle: 'italic', letterSpacing: 4 },
  /** A countdown, or a word in the middle of the screen. */
  banner: { ...BASE, fontSize: 60, fontWeight: '900', fontStyle: 'italic' },
  /** A figure that is read at a glance. */
  value: { ...BASE, fontSize: 34, fontWeight: '800' },
  body: { ...BASE, fontSize: 20, fontWeight: '500' },
  /** Small capitals over a figure, or a label on an entity. */
  caption: { ...BASE, fontSize: 13, fontWeight: '700', letterSpacing: 2 },
} satisfies Record<string, TextStyleOptions>;

/** `1:07.42` */
export function formatTime(seconds: number): string {
  const hundredths = Math.round(100 * Math.max(seconds, 0));
  return `${Math.floor(hundredths / 6000)}:${((hundredths % 6000) / 100).toFixed(2).padStart(5, '0')}`;
}
