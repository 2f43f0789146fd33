// Faces that the visibility buffer cannot settle are laid over the tile afterwards: stencil masks, then cut-outs,
// then blended faces from far to near.
import { reserve } from '../arena';
import { setBreadth, setUpStrokes, traceStrand } from '../depth/dots';
import { findRows } from '../depth/rows';
import { rowsFromAnchor, setUpTriangles } from '../depth/setup';
import {
  Dots,
  FACE_ID_BITS,
  Face,
  Glass,
  Layer,
  Material,
  Overlay,
  Packet,
  Primitive,
  Scratch,
  ScreenFace,
  Stencil,
  TILE_PIXELS,
  Tile,
  VisibleCluster,
} from '../generated/layout';
import { add, choose, fill, madd, mul, splat, splatInt, wordAt, zero } from '../simd';
import { depthOffsetOf } from '../thickness';
import { binEnd, binEntry, binStart, overlap, pixelAt } from '../tile';
import { flushBatch } from './batch';
import { isGlazed, markGlazed } from './glass';
import { enterFace, leaveFace } from './gradients';
import { sortOverlays } from './overlay-order';
import { addDotsToBatch } from './scattered';
import { atRow, makeRoomForRow, offsetsAcross, storeWeights } from './spans';
import { enterCluster, faceOf, groupsOf, keyOf, prepareVertices } from './vertices';

/** Applies the stencil to four pixels, and returns those that are still to be drawn. */
function passStencil(tile: Tile, material: Material, pixel: i32, mask: v128): v128 {
  const address = wordAt(tile.stencil, pixel);
  const value = splatInt(material.stencilValue);
  if (material.stencil === Stencil.WRITE) {
    v128.store(address, choose(mask, value, v128.load(address)));
    return zero();
  }
  const equal = i32x4.eq(v128.load(address), value);
  return material.stencil === Stencil.EQUAL ? v128.and(mask, equal) : v128.andnot(mask, equal);
}

/** Adds those pixels of a row that lie in front of what the tile holds. */
function layRow(scratch: Scratch, row: i32, first: i32, last: i32, faceId: i32): void {
  const setup = scratch.setup;
  const gradients = scratch.gradients;
  const depths = scratch.tile.depths;
  const second = atRow(gradients.second, gradients, row);
  const third = atRow(gradients.third, gradients, row);
  const total = atRow(gradients.total, gradients, row);
  const secondStep = splat(gradients.second.x);
  const thirdStep = splat(gradients.third.x);
  const totalStep = splat(gradients.total.x);
  const depthStep = splat(setup.slopeXLane(0));
  const anchorDepth = splat(setup.anchorDepthLane(0));
  const rowDepth = mul(splat(setup.slopeYLane(0)), rowsFromAnchor(setup, 0, row));
  // The depth plane has an anchor of its own.
  const toDepthAnchor = splat(<f32>gradients.anchorX - setup.anchorXLane(0));
  const limit = splat(<f32>(last - gradients.anchorX));
  // Packets are aligned, so that none reaches past the tile's edge into another thread's pixels.
  const start = first & ~3;
  let across = offsetsAcross(gradients, start);
  let begun = f32x4.ge(across, splat(<f32>(first - gradients.anchorX)));
  let packet = scratch.batch.end;

  for (let pixel = pixelAt(start, row), end = pixelAt(last, row); pixel <= end; pixel += 4) {
    const depth = add(rowDepth, madd(depthStep, add(across, toDepthAnchor), anchorDepth));
    const mask = v128.and(v128.and(begun, f32x4.le(across, limit)), f32x4.gt(depth, v128.load(wordAt(depths, pixel))));
    if (v128.any_true(mask)) {
      packet.pixel = pixel;
      packet.faceId = faceId;
      packet.mask = mask;
      packet.depth = depth;
      storeWeights(
        packet,
        madd(secondStep, across, second),
        madd(thirdStep, across, third),
        madd(totalStep, across, total),
      );
      packet = packet.plus(1);
    }
    across = add(across, splat(4));
    begun = splatInt(-1);
  }
  scratch.batch.end = packet;
}

/** Applies the stencil to the packets from `first` on. A mask's own are dropped once they have marked it. */
function stencilPackets(scratch: Scratch, material: Material, first: Packet): void {
  for (let packet = first; packet !== scratch.batch.end; packet = packet.plus(1)) {
    packet.mask = passStencil(scratch.tile, material, packet.pixel, packet.mask);
  }
  if (material.stencil === Stencil.WRITE) scratch.batch.end = first;
}

function glazeRow(scratch: Scratch, row: i32, first: i32, last: i32): void {
  if (isGlazed(scratch.tile, row, first, last)) {
    leaveFace(scratch);
    flushBatch(scratch);
  }
  markGlazed(scratch.tile, row, first, last);
}

function layTriangle(scratch: Scratch, visible: VisibleCluster, screenFace: ScreenFace, faceId: i32): void {
  const tile = scratch.tile;
  const setup = scratch.setup;
  const material = visible.part.material;
  setUpTriangles(
    setup,
    tile,
    visible.vertices,
    screenFace,
    screenFace,
    screenFace,
    screenFace,
    depthOffsetOf(tile.pass, material),
  );
  findRows(scratch, 0);
  let entered = false;
  for (let row = setup.topLane(0); row <= setup.bottomLane(0); row++) {
    const first = load<i32>(wordAt(scratch.rowFirsts, row));
    const last = load<i32>(wordAt(scratch.rowLasts, row));
    if (first > last) continue;
    if (!entered) enterFace(scratch, readyFace(scratch, faceId), pixelAt(first, row));
    entered = true;
    makeRoomForRow(scratch);
    if (material.glass === Glass.THIN) glazeRow(scratch, row, first, last);
    const added = scratch.batch.end;
    layRow(scratch, row, first, last, faceId);
    if (material.stencil !== Stencil.NONE) stencilPackets(scratch, material, added);
  }
  if (entered) leaveFace(scratch);
}

function readyFace(scratch: Scratch, faceId: i32): Face {
  const face = faceOf(scratch.cache, faceId);
  prepareVertices(scratch, groupsOf(face));
  return face;
}

/** Keeps those of the first stroke's dots that pass the depth test and the stencil. */
function keepVisibleDots(tile: Tile, dots: Dots, material: Material, faceId: i32): void {
  let kept = 0;
  for (let index = 0; index < dots.count; index += 4) {
    const pixel = load<i32>(wordAt(dots.pixels, index));
    const depth = load<f32>(wordAt(dots.depths, index));
    if (!(depth > load<f32>(wordAt(tile.depths, pixel)))) continue;
    if (material.stencil !== Stencil.NONE && !v128.any_true(passStencil(tile, material, pixel, i32x4(-1, 0, 0, 0))))
      continue;
    store<i32>(wordAt(dots.pixels, kept), pixel);
    store<i32>(wordAt(dots.faces, kept), faceId);
    store<f32>(wordAt(dots.depths, kept), depth);
    store<f32>(wordAt(dots.coverages, kept++), load<f32>(wordAt(dots.coverages, index)));
  }
  dots.count = kept;
}

function layDots(scratch: Scratch, visible: VisibleCluster, screenFace: ScreenFace, faceId: i32): void {
  const dots = scratch.dots;
  setBreadth(scratch.strokes, scratch.tile, visible.part.material);
  setUpStrokes(scratch.strokes, scratch.tile, visible, screenFace, screenFace, screenFace, screenFace, 1);
  for (let strand = 0; strand < scratch.strokes.breadth; strand++) {
    traceStrand(dots, scratch.strokes, strand, true);
    keepVisibleDots(scratch.tile, dots, visible.part.material, faceId);
    if (dots.count) readyFace(scratch, faceId);
    addDotsToBatch(scratch, dots, faceId);
  }
}

/** Kinds of faces that are laid on, as bits. */
export const MASKS = 1 << Layer.MASK;
export const CUTOUTS = 1 << Layer.CUTOUT;
export const BLENDED = 1 << Layer.BLENDED;
export const THIN_GLASS = BLENDED << Glass.THIN;
export const REFRACTING_GLASS = BLENDED << Glass.REFRACTING;
export const WHOLE_GLASS = BLENDED << Glass.WHOLE;

function kindOf(visible: VisibleCluster): i32 {
  return 1 << (visible.part.material.layer + visible.part.material.glass);
}

export function kindsIn(tile: Tile): i32 {
  let kinds = 0;
  for (let place = binStart(tile); place < binEnd(tile); place++)
    kinds |= kindOf(tile.pass.visible.plus(binEntry(tile, place)));
  return kinds;
}

/** Returns false, having laid nothing, if the arena is full. It asks for room for all kinds, so only a tile's first call can. */
export function shadeLayers(scratch: Scratch, kinds: i32): bool {
  const tile = scratch.tile;
  const pass = tile.pass;
  let faceCount: usize = 0;
  for (let place = binStart(tile); place < binEnd(tile); place++) {
    const visible = pass.visible.plus(binEntry(tile, place));
    if (visible.part.material.layer !== Layer.SOLID) faceCount += visible.faceCount;
  }
  if (!faceCount) return true;
  // Never committed: the next tile uses the same room.
  const overlays = Overlay.at(reserve(pass.shadeArena, scratch, faceCount * Overlay.SIZE));
  if (!overlays.exists) return false;

  let count = 0;
  for (let place = binStart(tile); place < binEnd(tile); place++) {
    const visible = pass.visible.plus(binEntry(tile, place));
    if (!(kindOf(visible) & kinds)) continue;
    for (let index = 0; index < visible.faceCount; index++) {
      const overlay = overlays.plus(count);
      overlay.face = visible.faces.plus(index);
      overlay.cluster = binEntry(tile, place);
      count += <i32>(overlap(tile, overlay.face.box) >= 0);
    }
  }
  sortOverlays(pass, overlays, count);

  for (let index = 0, stencilled = false; index < count; index++) {
    const overlay = overlays.plus(index);
    const visible = pass.visible.plus(overlay.cluster);
    const faceId = (overlay.cluster << FACE_ID_BITS) | overlay.face.face.number;
    if (visible.part.material.stencil !== Stencil.NONE && !stencilled) {
      fill(tile.stencil, TILE_PIXELS * sizeof<i32>(), zero());
      stencilled = true;
    }
    enterCluster(scratch, keyOf(faceId));
    if (visible.part.geometry.primitive === Primitive.TRIANGLES) layTriangle(scratch, visible, overlay.face, faceId);
    else layDots(scratch, visible, overlay.face, faceId);
  }
  return true;
}
