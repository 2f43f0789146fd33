import { HALO } from '../views/pen.ts';
import type { Handle } from './handles.ts';

/** In CSS pixels. */
const [LINE, RIM, KNOB, ARROW, SQUARE] = [2.5, 2, 5.5, 11, 9];

function tipOf({ path, tip }: Handle): Path2D {
  const [[fromX, fromY], [x, y] = [fromX, fromY]] = path;
  const shape = new Path2D();
  if (tip === 'knob') shape.arc(0, 0, KNOB, 0, 2 * Math.PI);
  if (tip === 'square') shape.rect(-SQUARE / 2, -SQUARE / 2, SQUARE, SQUARE);
  if (tip === 'arrow') shape.addPath(new Path2D(`M${0.7 * ARROW} 0l${-ARROW} ${ARROW / 2}v${-ARROW}z`));
  const placed = new Path2D();
  placed.addPath(shape, new DOMMatrix().translate(x, y).rotateFromVector(x - fromX, y - fromY));
  return placed;
}

/** Over everything, with a dark rim so that they show on any picture. */
export function paintHandles(context: CanvasRenderingContext2D, handles: readonly Handle[]): void {
  const { width, height, clientWidth, clientHeight } = context.canvas;
  context.save();
  context.scale(width / clientWidth, height / clientHeight);
  context.lineCap = 'round';
  for (const handle of handles.toReversed()) {
    const [line, tip] = [new Path2D(), tipOf(handle)];
    for (const point of handle.path) line.lineTo(...point);
    Object.assign(context, { strokeStyle: HALO, lineWidth: LINE + RIM }).stroke(line);
    Object.assign(context, { lineWidth: RIM }).stroke(tip);
    Object.assign(context, { strokeStyle: handle.ink, fillStyle: handle.ink, lineWidth: LINE }).stroke(line);
    context.fill(tip);
  }
  context.restore();
}
