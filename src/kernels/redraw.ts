// Finds the tiles of a shadow map that are out of date. Nothing has to report a move: a tile is stale when the casters
// over it no longer add up to its signature. Rectangles are added and asked for by their corners alone, as in Crow,
// "Summed-area tables for texture mapping" (1984).
import { firstPart, stretchOf } from './cull';
import { CLUSTERS_PER_JOB, ENTITIES_PER_JOB, Matrix, Part, Redraw, Sphere, TILE_BITS } from './generated/layout';
import { clustersEnd, entitiesEnd } from './jobs';
import { add, atLeast, atMost, div, madd, splat, splatInt, sub, times, toInt, wordAt, zero } from './simd';
import { allW, greatest, transformPoint } from './vector';

/** Far from the origin, rounding moves a caster by up to this share of its distance. */
const ROUNDING: f32 = 2e-6;
/** And fixed-point positions by less than this many texels. */
const SNAPPING: f32 = 2;
/** Stands in for the w of what reaches behind the light. */
const LEAST_W: f32 = 1e-20;
/** The golden ratio's bits, which scatter well. */
const SCATTER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

/** The tiles that a sphere may touch, as the corners (left, top, right, bottom) of the grid; all 0 if there are none. */
function tilesUnder(redraw: Redraw, bounds: Sphere, world: Matrix): v128 {
  const center = transformPoint(world, bounds.x, bounds.y, bounds.z);
  const distance = greatest(add(f32x4.abs(center), f32x4.abs(world.column3.vector)));
  const reach = times(redraw.spread.vector, bounds.radius * stretchOf(world) + ROUNDING * distance);
  const x = f32x4.extract_lane(center, 0);
  const clip = transformPoint(redraw.toClip, x, f32x4.extract_lane(center, 1), f32x4.extract_lane(center, 2));
  const low = sub(clip, reach);
  const high = add(clip, reach);
  if (!(f32x4.extract_lane(high, 3) > 0 && f32x4.extract_lane(high, 2) >= 0)) return zero();

  // Each side lies farthest out at one end of the sphere's depth. Negating two of them makes all four a greatest.
  const sides = f32x4.mul(v128.shuffle<f32>(low, high, 0, 5, 4, 1), f32x4(-1, 1, 1, -1));
  const outermost = atLeast(div(sides, atLeast(allW(low), splat(LEAST_W))), div(sides, allW(high)));
  const half = <f32>redraw.size / 2;
  const texels = madd(madd(outermost, splat(half), splat(SNAPPING)), f32x4(-1, -1, 1, 1), splat(half));
  const held = toInt(atMost(atLeast(texels, splat(-1)), splat(<f32>(redraw.tilesAcross << TILE_BITS))));
  const corners = i32x4.add(i32x4.shr_s(held, TILE_BITS), i32x4(0, 0, 1, 1));
  const within = i32x4.min_s(i32x4.max_s(corners, zero()), splatInt(redraw.tilesAcross));
  const hasArea = i32x4.gt_s(
    v128.shuffle<i32>(within, within, 2, 3, 2, 3),
    v128.shuffle<i32>(within, within, 0, 1, 0, 1),
  );
  return i32x4.all_true(hasArea) ? within : zero();
}

function cornerAt(redraw: Redraw, column: i32, row: i32): i32 {
  return row * (redraw.tilesAcross + 1) + column;
}

function longAt(array: usize, index: i32): usize {
  return array + <usize>(index << 3);
}

function sharesOf(redraw: Redraw, job: i32): usize {
  return longAt(redraw.shares, job * cornerAt(redraw, 0, redraw.tilesAcross + 1));
}

function stir(hash: u64, word: u64): u64 {
  const product = (hash ^ word) * SCATTER;
  return product ^ (product >> 32);
}

function hashCaster(redraw: Redraw, part: Part, world: Matrix): u64 {
  let hash = stir(stir(stir(SCATTER, redraw.lensStamp), part.stamp), part.geometry.revision);
  for (let index = 0; index < <i32>Matrix.SIZE / 8; index++) hash = stir(hash, load<u64>(longAt(world.address, index)));
  return stir(hash, 0);
}

function addAt(redraw: Redraw, grid: usize, column: i32, row: i32, value: u64): void {
  const address = longAt(grid, cornerAt(redraw, column, row));
  store<u64>(address, load<u64>(address) + value);
}

function signEntity(redraw: Redraw, shares: usize, entity: i32): void {
  const world = redraw.entities.world.plus(entity);
  for (let part = firstPart(redraw.entities, entity); part.exists; part = part.next) {
    if (!part.material.castShadows) continue;
    const tiles = tilesUnder(redraw, part.geometry.bounds, world);
    if (!v128.any_true(tiles)) continue;
    const hash = hashCaster(redraw, part, world);
    addAt(redraw, shares, i32x4.extract_lane(tiles, 0), i32x4.extract_lane(tiles, 1), hash);
    addAt(redraw, shares, i32x4.extract_lane(tiles, 2), i32x4.extract_lane(tiles, 1), -hash);
    addAt(redraw, shares, i32x4.extract_lane(tiles, 0), i32x4.extract_lane(tiles, 3), -hash);
    addAt(redraw, shares, i32x4.extract_lane(tiles, 2), i32x4.extract_lane(tiles, 3), hash);
  }
}

/** Each job takes every `signerCount`th run of entities. */
export function signCasters(redraw: Redraw, job: i32): void {
  const shares = sharesOf(redraw, job);
  for (let address = shares, end = sharesOf(redraw, job + 1); address < end; address += 8) store<u64>(address, 0);
  for (let run = job; run * ENTITIES_PER_JOB < redraw.entities.count; run += redraw.signerCount) {
    for (let entity = run * ENTITIES_PER_JOB, end = entitiesEnd(redraw.entities, run); entity < end; entity++)
      signEntity(redraw, shares, entity);
  }
}

function staleBefore(redraw: Redraw, column: i32, row: i32): i32 {
  return load<i32>(wordAt(redraw.staleBefore, cornerAt(redraw, column, row)));
}

/** Lists the stale tiles, and gives them the signatures that they will have once they are drawn. */
export function findStale(redraw: Redraw): void {
  const across = redraw.tilesAcross;
  redraw.staleCount = 0;
  for (let row = 0; row < across; row++) {
    const before = redraw.staleCount;
    let signature: u64 = 0;
    for (let column = 0; column < across; column++) {
      const corner = cornerAt(redraw, column, row);
      let share: u64 = 0;
      for (let job = 0; job < redraw.signerCount; job++) share += load<u64>(longAt(sharesOf(redraw, job), corner));
      // The first job's grid carries the running sums down the columns.
      addAt(redraw, redraw.shares, column, row + 1, share);
      signature += share;
      if (signature !== load<u64>(longAt(redraw.signatures, corner)))
        store<i32>(wordAt(redraw.staleTiles, redraw.staleCount++), row * across + column);
      store<u64>(longAt(redraw.signatures, corner), signature);
      const sum = staleBefore(redraw, column + 1, row) + redraw.staleCount - before;
      store<i32>(wordAt(redraw.staleBefore, cornerAt(redraw, column + 1, row + 1)), sum);
    }
  }
}

export function staleTile(redraw: Redraw, index: i32): i32 {
  return load<i32>(wordAt(redraw.staleTiles, index));
}

/** Leaves 0 in the `faceCount` of each cluster that touches no stale tile, and 1 in that of each other. */
export function findNeedless(redraw: Redraw, job: i32): void {
  const end = clustersEnd(redraw.pass, job);
  for (let index = job * CLUSTERS_PER_JOB; index < end; index++) {
    const visible = redraw.pass.visible.plus(index);
    const tiles = tilesUnder(redraw, visible.cluster.bounds, redraw.entities.world.plus(visible.entity));
    const left = i32x4.extract_lane(tiles, 0);
    const top = i32x4.extract_lane(tiles, 1);
    const right = i32x4.extract_lane(tiles, 2);
    const bottom = i32x4.extract_lane(tiles, 3);
    const toBottom = staleBefore(redraw, right, bottom) - staleBefore(redraw, left, bottom);
    visible.faceCount = <i32>(toBottom > staleBefore(redraw, right, top) - staleBefore(redraw, left, top));
  }
}
