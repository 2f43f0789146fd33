// What effects read of a view besides its colours: each pixel's distance, entity and normal.
import { Batch, FACE_ID_BITS, FARTHEST, NO_FACE, Survey, TILE_PIXELS, Tile } from '../generated/layout';
import { choose, copyWords, div, inverseLength, madd, splat, splatInt, sub, times, wordAt } from '../simd';
import { pixelAt } from '../tile';
import { storeColors } from './texels';

/** Makes each packet's `result` its normal. */
export function showNormals(batch: Batch): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const normal = packet.normal;
    const scale = times(inverseLength(normal.x, normal.y, normal.z), 127);
    const color = packet.color;
    color.r = madd(normal.x, scale, splat(128));
    color.g = madd(normal.y, scale, splat(128));
    color.b = madd(normal.z, scale, splat(128));
    color.a = splat(255);
    storeColors(packet.result, color, 1);
  }
}

export function copyToPlane(survey: Survey, tile: Tile, plane: usize, source: usize): void {
  for (let row = 0; row < tile.height; row++) {
    const first = survey.first + (tile.top + row) * survey.planes.width + tile.left;
    copyWords(wordAt(plane, first), wordAt(source, pixelAt(0, row)), tile.width);
  }
}

export function findDistances(survey: Survey, tile: Tile, distances: usize): void {
  const terms = survey.depthTerms;
  for (let pixel = 0; pixel < TILE_PIXELS; pixel += 4) {
    const stored = v128.load(wordAt(tile.depths, pixel));
    const distance = div(sub(splat(terms.y), times(stored, terms.w)), sub(splat(terms.x), times(stored, terms.z)));
    const isEmpty = i32x4.eq(v128.load(wordAt(tile.faceIds, pixel)), splatInt(NO_FACE));
    v128.store(wordAt(distances, pixel), choose(isEmpty, splat(<f32>FARTHEST), distance));
  }
}

export function findEntities(tile: Tile, entities: usize): void {
  for (let pixel = 0; pixel < TILE_PIXELS; pixel++) {
    const faceId = load<i32>(wordAt(tile.faceIds, pixel));
    store<i32>(wordAt(entities, pixel), faceId === NO_FACE ? 0 : tile.pass.visible.plus(faceId >> FACE_ID_BITS).entity);
  }
}
