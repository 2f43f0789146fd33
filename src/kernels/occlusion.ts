// Drops the clusters that this very frame's nearest ones hide. Those are drawn by the real rasteriser, so it is exact.
import { measureBlock, SLACK } from './depth/coarse';
import { resolveTile } from './depth/index';
import {
  BLOCK_BITS,
  BLOCKS_ACROSS,
  CLUSTER_WORK,
  CLUSTERS_PER_JOB,
  Cut,
  Finding,
  Matrix,
  Pass,
  Primitive,
  Scratch,
  Sphere,
  VisibleCluster,
} from './generated/layout';
import { clustersEnd } from './jobs';
import { atLeast, atMost, div, madd, mul, one, ramp, splat, splatInt, wordAt, zero } from './simd';
import { thicknessOf } from './thickness';
import { enterTile, useOwnVisibility } from './tile';
import { allW, greatest, multiplyAffine, pointW, pointX, pointY, pointZ } from './vector';

function workOf(visible: VisibleCluster): i32 {
  return visible.cluster.faceCount + CLUSTER_WORK;
}

/** Shortens the visible list to its nearest clusters, as many as make up `occluderWork`. */
export function chooseOccluders(pass: Pass): void {
  let count = 0;
  for (let work = 0; count < pass.visibleCount && work < pass.occluderWork; count++)
    work += workOf(pass.visible.plus(count));
  pass.visibleCount = count;
}

function blocksInRow(pass: Pass): i32 {
  return pass.tilesAcross * BLOCKS_ACROSS;
}

/** Draws a tile of the occluders, and keeps only the farthest depth of each block. */
export function drawOccluders(pass: Pass, scratch: Scratch, job: i32): void {
  const tile = enterTile(pass, scratch, job);
  useOwnVisibility(scratch);
  resolveTile(scratch);
  for (let row = 0; row < BLOCKS_ACROSS; row++) {
    const out = wordAt(
      pass.coarseDepths,
      ((tile.top >> BLOCK_BITS) + row) * blocksInRow(pass) + (tile.left >> BLOCK_BITS),
    );
    for (let column = 0; column < BLOCKS_ACROSS; column++)
      store<f32>(wordAt(out, column), measureBlock(tile, row * BLOCKS_ACROSS + column));
  }
}

function greatestOfEight(a: v128, b: v128): f32 {
  return greatest(atLeast(atLeast(a, b), allW(atLeast(a, b))));
}
function leastOfEight(a: v128, b: v128): f32 {
  return -greatestOfEight(f32x4.neg(a), f32x4.neg(b));
}

function blockAt(position: f32, pixels: i32): i32 {
  return <i32>min(max(position, 0), <f32>(pixels - 1)) >> BLOCK_BITS;
}

/** Tests the eight corners of the cube around the cluster's sphere. `reach` is in pixels. */
function isHidden(pass: Pass, toPixels: Matrix, bounds: Sphere, reach: f32): bool {
  const x = madd(f32x4(-1, 1, -1, 1), splat(bounds.radius), splat(bounds.x));
  const y = madd(f32x4(-1, -1, 1, 1), splat(bounds.radius), splat(bounds.y));
  const low = splat(bounds.z - bounds.radius);
  const high = splat(bounds.z + bounds.radius);
  const lowInverse = div(one(), pointW(toPixels, x, y, low));
  const highInverse = div(one(), pointW(toPixels, x, y, high));
  if (!i32x4.all_true(f32x4.gt(atMost(lowInverse, highInverse), zero()))) return false;

  const nearest = splat(
    greatestOfEight(mul(pointZ(toPixels, x, y, low), lowInverse), mul(pointZ(toPixels, x, y, high), highInverse)) *
      SLACK,
  );
  const lowX = mul(pointX(toPixels, x, y, low), lowInverse);
  const lowY = mul(pointY(toPixels, x, y, low), lowInverse);
  const highX = mul(pointX(toPixels, x, y, high), highInverse);
  const highY = mul(pointY(toPixels, x, y, high), highInverse);
  const left = blockAt(leastOfEight(lowX, highX) - reach, pass.width);
  const right = blockAt(greatestOfEight(lowX, highX) + reach, pass.width);
  const bottom = blockAt(greatestOfEight(lowY, highY) + reach, pass.height);
  for (let row = blockAt(leastOfEight(lowY, highY) - reach, pass.height); row <= bottom; row++) {
    for (let column = left; column <= right; column += 4) {
      const behind = f32x4.lt(nearest, v128.load(wordAt(pass.coarseDepths, row * blocksInRow(pass) + column)));
      if (v128.any_true(v128.andnot(i32x4.lt_s(ramp(), splatInt(right - column + 1)), behind))) return false;
    }
  }
  return true;
}

/** Leaves 0 in the `faceCount` of each hidden cluster, and 1 in that of each other. */
export function findHidden(pass: Pass, scratch: Scratch, job: i32): void {
  const end = clustersEnd(pass, job);
  for (let index = job * CLUSTERS_PER_JOB; index < end; index++) {
    const visible = pass.visible.plus(index);
    const filled = visible.part.geometry.primitive === Primitive.TRIANGLES;
    multiplyAffine(scratch.matrices, pass.toPixels, pass.entities.modelView.plus(visible.entity));
    visible.faceCount = <i32>(
      !isHidden(
        pass,
        scratch.matrices,
        visible.cluster.bounds,
        filled ? 1 : thicknessOf(pass, visible.part.material) + 1,
      )
    );
  }
}

export function dropHidden(pass: Pass): void {
  let kept = 0;
  let work = 0;
  for (let index = 0; index < pass.visibleCount; index++) {
    const visible = pass.visible.plus(index);
    if (!visible.faceCount) continue;
    const target = pass.visible.plus(kept++);
    work += workOf(visible);
    Finding.at(target.address).vector = Finding.at(visible.address).vector;
    target.cut = Cut.NONE;
    target.faceCount = 0;
  }
  pass.visibleCount = kept;
  pass.visibleWork = work;
}
