// A box around a batch's pixels, which is tighter than one around its tile.
import { Batch, Vector } from '../generated/layout';
import { atLeast, atMost, splat, sub, wordAt } from '../simd';
import { allW, dot, greatest } from '../vector';

function greatestOfFour(lanes: v128): f32 {
  return greatest(atLeast(lanes, allW(lanes)));
}

/** Fills `box` with its least corner, and the vector after it with its greatest. */
export function boundBatch(box: Vector, batch: Batch): void {
  for (let axis: usize = 0; axis < 3; axis++) {
    let least = splat(Infinity);
    let most = splat(-Infinity);
    for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
      const places = v128.load(packet.position.address + axis * sizeof<v128>());
      least = atMost(places, least);
      most = atLeast(places, most);
    }
    store<f32>(wordAt(box.address, <i32>axis), -greatestOfFour(f32x4.neg(least)));
    store<f32>(wordAt(box.plus(1).address, <i32>axis), greatestOfFour(most));
  }
}

export function squaredDistance(box: Vector, place: v128): f32 {
  const way = sub(atMost(atLeast(place, box.vector), box.plus(1).vector), place);
  return dot(way, way);
}
