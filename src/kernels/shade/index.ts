// A tile is coloured in the thread's own memory, and copied to the picture once.
import { clearTile, resolveTile } from '../depth/index';
import { Material, NO_FACE, NO_NORMAL, Pass, Scratch, Survey, TILE_PIXELS, Tile } from '../generated/layout';
import { copyWords, fill, splatInt, wordAt } from '../simd';
import { enterTile, pixelAt, rowIn, useOwnVisibility } from '../tile';
import { paintBackdrop } from './backdrop';
import { emptyBatch, flushBatch } from './batch';
import { shadeLayers } from './layers';
import { shadeSolids } from './solid';
import { copyToPlane, findDistances, findEntities } from './survey';

function beginTile(pass: Pass, scratch: Scratch, number: i32): Tile {
  scratch.cache.key = NO_FACE;
  scratch.batch.material = Material.NONE;
  emptyBatch(scratch.batch);
  scratch.call.batch = scratch.batch;
  scratch.call.tile = scratch.tile;
  scratch.call.neighbours = scratch.neighbours;
  return enterTile(pass, scratch, number);
}

function copyOut(tile: Tile, source: usize): void {
  for (let row = 0; row < tile.height; row++)
    copyWords(rowIn(tile.pass.target, tile, row), wordAt(source, pixelAt(0, row)), tile.width);
}

function copyIn(tile: Tile): void {
  for (let row = 0; row < tile.height; row++)
    copyWords(wordAt(tile.colors, pixelAt(0, row)), rowIn(tile.pass.target, tile, row), tile.width);
}

/** The two halves run apart when users' functions have to colour solid faces in between. */
export function shade(pass: Pass, scratch: Scratch, job: i32, solids: bool, layers: bool): void {
  // Cut-outs change the visibility buffer, and blending the picture. So when the arena was too small for another tile,
  // this one must not be done again.
  if (layers && load<bool>(pass.finishedTiles + job)) return;
  const tile = beginTile(pass, scratch, job);
  if (solids) {
    if (!pass.resolved) clearTile(tile);
    paintBackdrop(tile);
    shadeSolids(scratch);
  } else {
    copyIn(tile);
  }
  if (layers && pass.layered && !shadeLayers(scratch)) return;
  flushBatch(scratch);
  copyOut(tile, tile.colors);
  if (layers) store<bool>(pass.finishedTiles + job, true);
}

/** Fills the planes that are wanted, for one tile. */
export function surveyTile(survey: Survey, scratch: Scratch, job: i32): void {
  const planes = survey.planes;
  const tile = beginTile(survey.pass, scratch, job);
  if (planes.depths) {
    findDistances(survey, tile, tile.colors);
    copyToPlane(survey, tile, planes.depths, tile.colors);
  }
  if (planes.entities) {
    findEntities(tile, tile.colors);
    copyToPlane(survey, tile, planes.entities, tile.colors);
  }
  if (!planes.normals) return;
  fill(tile.colors, TILE_PIXELS * sizeof<i32>(), splatInt(NO_NORMAL));
  shadeSolids(scratch);
  flushBatch(scratch);
  copyToPlane(survey, tile, planes.normals, tile.colors);
}

/** A tile of a shadow map: depth alone, in the thread's own memory, with the holes in cut-outs left open. */
export function drawShadowMap(pass: Pass, scratch: Scratch, job: i32): void {
  const tile = beginTile(pass, scratch, job);
  useOwnVisibility(scratch);
  resolveTile(scratch);
  if (pass.layered) shadeLayers(scratch);
  flushBatch(scratch);
  copyOut(tile, tile.depths);
}
