// `frusta/drawing`: technical drawings in true vector lines, the same in Node and in a browser.
export { drawSvg } from './draw-svg.ts';
export type { LineKind } from './figure.ts';
export type { Area } from './project-figure.ts';
export type { DrawnSegment } from './segment.ts';
export { type DrawingOptions, type DrawnView, drawSegments } from './trace-drawing.ts';
