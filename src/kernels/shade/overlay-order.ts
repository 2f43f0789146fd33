import { BACK_FACE, Glass, Layer, Overlay, Pass, VisibleCluster } from '../generated/layout';
import { transformPoint } from '../vector';

const LAYER_SHIFT = 30;

function viewDepth(pass: Pass, visible: VisibleCluster, vertex: i32): f32 {
  const group = visible.cluster.positions.plus(vertex >> 2);
  const modelView = pass.entities.modelView.plus(visible.entity);
  return f32x4.extract_lane(
    transformPoint(modelView, group.xLane(vertex & 3), group.yLane(vertex & 3), group.zLane(vertex & 3)),
    2,
  );
}

/** Whether it is glass of many faces, which is too small for anything to lie between them. */
function isFine(visible: VisibleCluster): bool {
  return visible.part.material.glass !== Glass.NONE && visible.cluster.faceCount > 32;
}

/** By layer; and blended faces by the z of their centroids, whose bits are made to rise as the number does. */
function rankOf(pass: Pass, overlay: Overlay): u32 {
  const visible = pass.visible.plus(overlay.cluster);
  const layer = <u32>visible.part.material.layer;
  // A floor is large, so its faces' centroids say nothing of what stands on it.
  if (layer !== <u32>Layer.BLENDED || visible.part.material.shadowOnly) return layer << LAYER_SHIFT;
  // Panes of glass look much the same in either order, so a fine cluster's faces stay together, and share its vertices.
  const face = visible.cluster.faces.plus(isFine(visible) ? 0 : overlay.face.face.number & (BACK_FACE - 1));
  const bits = reinterpret<i32>(
    viewDepth(pass, visible, face.a) + viewDepth(pass, visible, face.b) + viewDepth(pass, visible, face.c),
  );
  return (layer << LAYER_SHIFT) | (<u32>(bits ^ ((bits >> 31) | i32.MIN_VALUE)) >> (32 - LAYER_SHIFT));
}

/** Shell's sort, with gaps that shrink by 2.2: it needs no room, and is quick on the few faces that most tiles have. */
export function sortOverlays(pass: Pass, overlays: Overlay, count: i32): void {
  for (let index = 0; index < count; index++) {
    overlays.plus(index).place = index;
    overlays.plus(index).rank = rankOf(pass, overlays.plus(index));
  }
  for (let gap = count; gap > 1; ) {
    gap = gap > 4 ? (gap * 5) / 11 : 1;
    for (let index = gap; index < count; index++) {
      const moving = overlays.plus(index).vector;
      const key = <u64>i64x2.extract_lane(moving, 0);
      let place = index;
      for (; place >= gap && load<u64>(overlays.plus(place - gap).address) > key; place -= gap) {
        overlays.plus(place).vector = overlays.plus(place - gap).vector;
      }
      overlays.plus(place).vector = moving;
    }
  }
}
