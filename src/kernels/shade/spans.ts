// Adds rows of one triangle's pixels to the batch, with their weights.
import { BATCH_PACKETS, Batch, Gradients, Packet, Scratch, Span, Vector } from '../generated/layout';
import { add, atMost, div, madd, mul, one, positive, ramp, saturate, splat, splatInt, sub, toFloat } from '../simd';
import { columnOf, rowOf } from '../tile';
import { flushBatch } from './batch';
import { leaveFace } from './gradients';

/** The most packets that one row of a tile can need. */
const ROW_PACKETS = 16;

export function hasRoom(batch: Batch, packets: i32): bool {
  return batch.end.plus(packets).address <= batch.packets.plus(BATCH_PACKETS).address;
}

/** Finishes the batch if a whole row might not fit, so that the loop along a row has nothing to call. */
export function makeRoomForRow(scratch: Scratch): void {
  if (hasRoom(scratch.batch, ROW_PACKETS)) return;
  leaveFace(scratch);
  flushBatch(scratch);
}

/** How far four pixels in a row lie to the right of the anchor. */
export function offsetsAcross(gradients: Gradients, column: i32): v128 {
  return toFloat(i32x4.add(splatInt(column - gradients.anchorX), ramp()));
}

/** A plane's value in a row, at the anchor's column. */
export function atRow(plane: Vector, gradients: Gradients, row: i32): v128 {
  return splat(plane.y * <f32>(row - gradients.anchorY) + plane.z);
}

/** Coverage was decided on rounded positions, so a sample can lie just outside the true triangle: the weights are clamped. */
export function storeWeights(packet: Packet, second: v128, third: v128, total: v128): void {
  const inverse = div(one(), total);
  const secondWeight = saturate(mul(second, inverse));
  packet.weights.x = secondWeight;
  packet.weights.y = atMost(positive(mul(third, inverse)), sub(one(), secondWeight));
  packet.weights.z = inverse;
}

/** Adds spans for as long as there is room, and returns the first that is left. */
function addSpansThatFit(batch: Batch, gradients: Gradients, span: Span): Span {
  const secondStep = splat(gradients.second.x);
  const thirdStep = splat(gradients.third.x);
  const totalStep = splat(gradients.total.x);
  for (; span.exists && hasRoom(batch, (span.length + 3) >> 2); span = span.next) {
    const second = atRow(gradients.second, gradients, rowOf(span.pixel));
    const third = atRow(gradients.third, gradients, rowOf(span.pixel));
    const total = atRow(gradients.total, gradients, rowOf(span.pixel));
    const end = span.pixel + span.length;
    let across = offsetsAcross(gradients, columnOf(span.pixel));
    const limit = splat(<f32>(columnOf(span.pixel) + span.length - gradients.anchorX));
    let packet = batch.end;
    packet.spanPixels = span.length;
    for (let pixel = span.pixel; pixel < end; pixel += 4) {
      packet.pixel = pixel;
      packet.mask = f32x4.lt(across, limit);
      storeWeights(
        packet,
        madd(secondStep, across, second),
        madd(thirdStep, across, third),
        madd(totalStep, across, total),
      );
      across = add(across, splat(4));
      packet = packet.plus(1);
    }
    batch.end = packet;
  }
  return span;
}

/** Adds a list of spans of the face in hand. */
export function addSpans(scratch: Scratch, span: Span): void {
  while (true) {
    span = addSpansThatFit(scratch.batch, scratch.gradients, span);
    leaveFace(scratch);
    if (!span.exists) return;
    flushBatch(scratch);
  }
}
