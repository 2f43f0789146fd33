// The z-buffer: for each pixel of a tile, the depth and the id of the nearest solid face.
import {
  BLOCKS_ACROSS,
  CLUSTERS_AHEAD,
  FACE_ID_BITS,
  Glass,
  Layer,
  NO_FACE,
  OUTSIDE_DEPTH,
  Pass,
  Primitive,
  Scratch,
  ScreenFace,
  TILE,
  TILE_PIXELS,
  Tile,
  VisibleCluster,
} from '../generated/layout';
import { copyWords, fill, splat, splatInt, wordAt, zero } from '../simd';
import { depthOffsetOf } from '../thickness';
import { binEnd, binEntry, binStart, enterTile, pixelAt, useOwnVisibility } from '../tile';
import { warm } from '../warm';
import { blocksHide, blocksUnder } from './coarse';
import { drawStrokes, setBreadth, setUpStrokes } from './dots';
import { setUpTriangles } from './setup';
import { areTiny, drawTiny } from './tiny';
import { drawTriangle } from './triangles';

/** A limit that no field of a ScreenFace passes. */
const ANY = i16.MAX_VALUE;

export function clearTile(tile: Tile): void {
  fill(tile.faceIds, TILE_PIXELS * sizeof<i32>(), splatInt(NO_FACE));
  fill(tile.depths, tile.height * TILE * sizeof<f32>(), zero());
  // No face can win the pixels beyond the view's edge, so no loop has to stop there.
  fill(
    wordAt(tile.depths, pixelAt(0, tile.height)),
    (TILE - tile.height) * TILE * sizeof<f32>(),
    splat(<f32>OUTSIDE_DEPTH),
  );
  for (let x = tile.width; x < TILE; x++) {
    for (let y = 0; y < tile.height; y++) store<f32>(wordAt(tile.depths, pixelAt(x, y)), <f32>OUTSIDE_DEPTH);
  }
}

function queued(scratch: Scratch, index: i32): ScreenFace {
  return ScreenFace.at(load<usize>(wordAt(scratch.queue, index)));
}

/** Lists the cluster's faces that touch the tile, and returns how many there are. */
function queueFaces(scratch: Scratch, visible: VisibleCluster): i32 {
  const tile = scratch.tile;
  // A face is left out if its box starts after the tile ends or ends before it starts. The Face before the box never is.
  const right = <i16>(tile.left + TILE - 1);
  const bottom = <i16>(tile.top + TILE - 1);
  const highest = i16x8(ANY, ANY, ANY, ANY, right, bottom, ANY, ANY);
  const lowest = i16x8(0, 0, 0, 0, 0, 0, <i16>tile.left, <i16>tile.top);
  let next = scratch.queue;
  for (let face = visible.faces, end = face.plus(visible.faceCount); face !== end; face = face.plus(1)) {
    const missed = v128.or(i16x8.gt_s(face.vector, highest), i16x8.gt_s(lowest, face.vector));
    store<usize>(next, face.address);
    next = wordAt(next, <i32>!v128.any_true(missed));
  }
  // The last group of four is filled up with repeats, which are set up but not drawn.
  v128.store(next, v128.load32_splat(scratch.queue));
  return <i32>((next - scratch.queue) >> 2);
}

function drawCluster(scratch: Scratch, visible: VisibleCluster, idBase: i32): void {
  const tile = scratch.tile;
  const setup = scratch.setup;
  const filled = visible.part.geometry.primitive === Primitive.TRIANGLES;
  const depthOffset = depthOffsetOf(tile.pass, visible.part.material);
  if (!filled) setBreadth(scratch.strokes, tile, visible.part.material);
  for (let first = 0, total = queueFaces(scratch, visible); first < total; first += 4) {
    const f0 = queued(scratch, first);
    const f1 = queued(scratch, first + 1);
    const f2 = queued(scratch, first + 2);
    const f3 = queued(scratch, first + 3);
    const count = select(4, total - first, total - first > 4);
    if (!filled) {
      setUpStrokes(scratch.strokes, tile, visible, f0, f1, f2, f3, count);
      drawStrokes(scratch.dots, scratch.strokes, tile, idBase);
      continue;
    }
    setUpTriangles(setup, tile, visible.vertices, f0, f1, f2, f3, depthOffset);
    if (areTiny(setup)) drawTiny(scratch, idBase, count);
    else for (let lane = 0; lane < count; lane++) drawTriangle(tile, setup, lane, idBase | setup.numbersLane(lane));
  }
}

/** Lists those of the next few clusters that are not hidden yet, fetches their faces, and returns how many there are. */
function lookAhead(scratch: Scratch, from: i32, to: i32, ofGlass: bool): i32 {
  const tile = scratch.tile;
  const visibles = tile.pass.visible;
  for (let place = from; place < to; place++) warm(visibles.plus(binEntry(tile, place)).address, VisibleCluster.SIZE);
  let count = 0;
  for (let place = from; place < to; place++) {
    const visible = visibles.plus(binEntry(tile, place));
    const material = visible.part.material;
    const isWanted = ofGlass ? material.glass === Glass.WHOLE : material.layer === Layer.SOLID;
    if (!isWanted || blocksHide(tile, blocksUnder(tile, visible.box), visible.nearest)) continue;
    store<i32>(wordAt(scratch.upcoming, count++), binEntry(tile, place));
  }
  for (let index = 0; index < count; index++) {
    const visible = visibles.plus(load<i32>(wordAt(scratch.upcoming, index)));
    warm(visible.vertices.address, visible.faces.plus(visible.faceCount).address - visible.vertices.address);
  }
  return count;
}

function drawClusters(scratch: Scratch, ofGlass: bool): void {
  const tile = scratch.tile;
  fill(tile.farthest, BLOCKS_ACROSS * BLOCKS_ACROSS * sizeof<f32>(), zero());
  tile.staleBlocks = 0;
  for (let place = binStart(tile), end = binEnd(tile); place < end; place += CLUSTERS_AHEAD) {
    const count = lookAhead(scratch, place, min(place + CLUSTERS_AHEAD, end), ofGlass);
    for (let index = 0; index < count; index++) {
      const number = load<i32>(wordAt(scratch.upcoming, index));
      const visible = tile.pass.visible.plus(number);
      const blocks = blocksUnder(tile, visible.box);
      // One that covers much of the tile is worth asking about again.
      if (popcnt(blocks) > 4 && blocksHide(tile, blocks, visible.nearest)) continue;
      drawCluster(scratch, visible, number << FACE_ID_BITS);
      tile.staleBlocks |= blocks;
    }
  }
}

export function resolveTile(scratch: Scratch): void {
  clearTile(scratch.tile);
  drawClusters(scratch, false);
}

/** Gives the tile a visibility buffer in the thread's own memory, of the glass in front of what it holds. */
export function resolveGlass(scratch: Scratch): void {
  copyWords(scratch.ownDepths, scratch.tile.depths, TILE_PIXELS);
  useOwnVisibility(scratch);
  fill(scratch.tile.faceIds, TILE_PIXELS * sizeof<i32>(), splatInt(NO_FACE));
  drawClusters(scratch, true);
}

export function depth(pass: Pass, scratch: Scratch, job: i32): void {
  enterTile(pass, scratch, job);
  resolveTile(scratch);
}
