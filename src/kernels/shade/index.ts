// A tile is coloured in the thread's own memory, and copied to the picture once.
import { clearTile, resolveGlass, resolveTile } from '../depth/index';
import { Material, NO_FACE, NO_NORMAL, Pass, Scratch, Survey, TILE_PIXELS, Tile } from '../generated/layout';
import { enlargeOpenness } from '../light/openness';
import { copyWords, fill, splatInt, wordAt, zero } from '../simd';
import { enterTile, pixelAt, rowIn, useOwnVisibility } from '../tile';
import { paintBackdrop } from './backdrop';
import { emptyBatch, flushBatch } from './batch';
import { forgetGlazing } from './glass';
import { BLENDED, CUTOUTS, kindsIn, MASKS, REFRACTING_GLASS, shadeLayers, THIN_GLASS, WHOLE_GLASS } from './layers';
import { completeLight, copyLight } from './linear';
import { shadeSolids } from './solid';
import { copyToPlane, findDistances, findEntities } from './survey';

function beginTile(pass: Pass, scratch: Scratch, number: i32): Tile {
  scratch.cache.key = NO_FACE;
  scratch.batch.material = Material.NONE;
  emptyBatch(scratch.batch);
  scratch.tile.keepsLight = 0;
  forgetGlazing(scratch.tile);
  scratch.call.batch = scratch.batch;
  scratch.call.tile = scratch.tile;
  scratch.call.neighbours = scratch.neighbours;
  return enterTile(pass, scratch, number);
}

function copyOut(tile: Tile, source: usize): void {
  for (let row = 0; row < tile.height; row++)
    copyWords(rowIn(tile.pass.target, tile, row), wordAt(source, pixelAt(0, row)), tile.width);
}

function saveTile(scratch: Scratch): void {
  const tile = scratch.tile;
  flushBatch(scratch);
  copyOut(tile, tile.colors);
  if (tile.pass.radiance.exists) copyLight(tile, tile.pass.radiance, true);
}

function restoreTile(tile: Tile): void {
  for (let row = 0; row < tile.height; row++)
    copyWords(wordAt(tile.colors, pixelAt(0, row)), rowIn(tile.pass.target, tile, row), tile.width);
  if (tile.pass.radiance.exists) copyLight(tile, tile.pass.radiance, false);
}

/**
 * Refracting glass has to wait until all tiles have given it what lies behind. Blended faces are part of that, but may
 * lie in front of it too: so a tile that holds such glass is saved without them, and gets them again with the glass.
 */
function shadeBehindGlass(scratch: Scratch, holdsGlass: bool): bool {
  if (!shadeLayers(scratch, MASKS | CUTOUTS)) return false;
  if (holdsGlass) saveTile(scratch);
  shadeLayers(scratch, MASKS | BLENDED | THIN_GLASS);
  flushBatch(scratch);
  copyLight(scratch.tile, scratch.tile.pass.behind, true);
  if (!holdsGlass) saveTile(scratch);
  return true;
}

/** The two halves run apart when users' functions have to colour solid faces in between. */
export function shade(pass: Pass, scratch: Scratch, job: i32, solids: bool, layers: bool): void {
  // Cut-outs change the visibility buffer, and blending the picture. So when the arena was too small for another tile,
  // this one must not be done again.
  if (layers && load<bool>(pass.finishedTiles + job)) return;
  const tile = beginTile(pass, scratch, job);
  const kinds = pass.layered ? kindsIn(tile) : 0;
  tile.keepsLight = pass.radiance.exists || kinds & THIN_GLASS ? 1 : 0;
  if (tile.keepsLight) fill(tile.blueAlpha, TILE_PIXELS * sizeof<u32>(), zero());
  if (solids) {
    if (!pass.resolved) clearTile(tile);
    if (pass.openness.exists) enlargeOpenness(pass.openness, tile);
    paintBackdrop(scratch);
    shadeSolids(scratch);
  } else {
    restoreTile(tile);
  }
  if (layers && tile.keepsLight) {
    flushBatch(scratch);
    completeLight(tile, scratch.batch.packets.color);
  }
  if (layers && pass.behind.exists) {
    if (!shadeBehindGlass(scratch, <bool>(kinds & (REFRACTING_GLASS | WHOLE_GLASS)))) return;
  } else {
    if (layers && pass.layered && !shadeLayers(scratch, MASKS | CUTOUTS | BLENDED | THIN_GLASS)) return;
    saveTile(scratch);
  }
  if (layers) store<bool>(pass.finishedTiles + job, true);
}

export function shadeGlass(pass: Pass, scratch: Scratch, job: i32): void {
  const tile = beginTile(pass, scratch, job);
  const kinds = kindsIn(tile);
  if (load<bool>(pass.finishedTiles + job) || !(kinds & (REFRACTING_GLASS | WHOLE_GLASS))) return;
  tile.keepsLight = 1;
  restoreTile(tile);
  if (kinds & WHOLE_GLASS) {
    resolveGlass(scratch);
    shadeSolids(scratch);
  }
  if (!shadeLayers(scratch, MASKS | BLENDED | THIN_GLASS | REFRACTING_GLASS)) return;
  saveTile(scratch);
  store<bool>(pass.finishedTiles + job, true);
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
  if (pass.layered) shadeLayers(scratch, CUTOUTS);
  flushBatch(scratch);
  copyOut(tile, tile.depths);
}
