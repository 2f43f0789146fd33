// The environment as the background. It is usually much enlarged, and then it is worked out for every second pixel of
// every second row, and the others are means of those.
import { NO_FACE, Scratch, TILE, Vectors } from '../generated/layout';
import { addPicture, aimLookup } from '../light/environment';
import { lookUpAll } from '../light/look-up';
import { clearColors, packPair } from '../light/radiance';
import { showLight } from '../light/tone';
import { madd, one, ramp, splat, splatInt, times, toFloat, wordAt } from '../simd';
import { pixelAt } from '../tile';
import { turnX, turnY, turnZ } from '../vector';
import { gapsIn } from './rows';
import { rgbaOf } from './texels';

/** The values in a row of a coarse plane, and in all of one: the last row and column belong to the next tiles. */
const COARSE_ROW = TILE / 2 + 4;
const COARSE_PLANE = COARSE_ROW * (TILE / 2 + 1);

/** The directions in view space that four pixels of a row of the tile look in. */
export function aimRays(scratch: Scratch, columns: v128, row: i32): Vectors {
  const tile = scratch.tile;
  const sky = tile.pass.lighting.sky;
  const rays = scratch.backdrop.toViewer;
  const x = toFloat(i32x4.add(columns, splatInt(tile.left)));
  const y = <f32>(tile.top + row);
  rays.x = madd(x, splat(sky.across.x), splat(sky.corner.x + y * sky.down.x));
  rays.y = madd(x, splat(sky.across.y), splat(sky.corner.y + y * sky.down.y));
  rays.z = madd(x, splat(sky.across.z), splat(sky.corner.z + y * sky.down.z));
  return rays;
}

/** RGBA8. It leaves the light in `scratch.backdrop`. */
export function environmentColor(scratch: Scratch, rays: Vectors): v128 {
  const lighting = scratch.tile.pass.lighting;
  const packet = scratch.backdrop;
  const light = packet.radiance;
  const toMap = lighting.toMap;
  if (lighting.backgroundBlur > 0) {
    aimLookup(scratch.lookups, toMap, rays.x, rays.y, rays.z, splat(lighting.backgroundBlur));
    scratch.lookups.target = light;
    lookUpAll(scratch.lookups, scratch.lookups.plus(1), lighting.map.levels, false);
  } else {
    clearColors(light);
    addPicture(
      light,
      lighting.map,
      turnX(toMap, rays.x, rays.y, rays.z),
      turnY(toMap, rays.x, rays.y, rays.z),
      turnZ(toMap, rays.x, rays.y, rays.z),
      one(),
    );
  }
  const strength = lighting.environment.r * lighting.exposure;
  light.r = times(light.r, strength);
  light.g = times(light.g, strength);
  light.b = times(light.b, strength);
  light.a = one();
  showLight(packet.result, light, packet.color, <bool>lighting.highRange);
  return rgbaOf(packet.result);
}

function gapsInRow(scratch: Scratch, row: i32): u64 {
  return row < 0 || row >= scratch.tile.height ? 0 : gapsIn(wordAt(scratch.tile.faceIds, pixelAt(0, row)));
}

/** Fills the coarse planes wherever a pixel will need them: colours, red and green, and blue and alpha. */
function paintCoarsely(scratch: Scratch, planes: usize): void {
  const light = scratch.backdrop.radiance;
  let above: u64 = 0;
  for (let row = 0; row <= scratch.tile.height; row += 2) {
    const below = gapsInRow(scratch, row + 1);
    const gaps = above | gapsInRow(scratch, row) | below;
    above = below;
    for (let column = 0; column <= TILE; column += 8) {
      if (!(column ? (gaps >> (column - 1)) & 0x1ff : gaps & 0xff)) continue;
      const place = wordAt(planes, (row >> 1) * COARSE_ROW + (column >> 1));
      v128.store(
        place,
        environmentColor(scratch, aimRays(scratch, i32x4.add(splatInt(column), i32x4(0, 2, 4, 6)), row)),
      );
      v128.store(wordAt(place, COARSE_PLANE), packPair(light.r, light.g));
      v128.store(wordAt(place, 2 * COARSE_PLANE), packPair(light.b, one()));
    }
  }
}

/** The bits of a float rise as it does, so their mean serves for its own. */
function meanOf(a: v128, b: v128, isLight: bool): v128 {
  return isLight ? i16x8.avgr_u(a, b) : i8x16.avgr_u(a, b);
}

function enlarged(place: usize, isOddRow: bool, isLight: bool): v128 {
  const coarse = isOddRow ? meanOf(v128.load(place), v128.load(wordAt(place, COARSE_ROW)), isLight) : v128.load(place);
  return meanOf(v128.shuffle<i32>(coarse, coarse, 0, 0, 1, 1), v128.shuffle<i32>(coarse, coarse, 0, 1, 1, 2), isLight);
}

export function paintEnvironment(scratch: Scratch): void {
  const tile = scratch.tile;
  const isCoarse = tile.pass.lighting.backgroundIsSmooth;
  const light = scratch.backdrop.radiance;
  if (isCoarse) paintCoarsely(scratch, scratch.ownDepths);
  for (let row = 0; row < tile.height; row++) {
    for (let column = 0; column < tile.width; column += 4) {
      const pixel = pixelAt(column, row);
      const uncovered = i32x4.eq(v128.load(wordAt(tile.faceIds, pixel)), splatInt(NO_FACE));
      if (!v128.any_true(uncovered)) continue;
      const place = wordAt(scratch.ownDepths, (row >> 1) * COARSE_ROW + (column >> 1));
      const isOdd = <bool>(row & 1);
      const colors = isCoarse
        ? enlarged(place, isOdd, false)
        : environmentColor(scratch, aimRays(scratch, i32x4.add(splatInt(column), ramp()), row));
      v128.store(wordAt(tile.colors, pixel), colors);
      if (!tile.keepsLight) continue;
      const blueAlpha = isCoarse ? enlarged(wordAt(place, 2 * COARSE_PLANE), isOdd, true) : packPair(light.b, one());
      v128.store(
        wordAt(tile.redGreen, pixel),
        isCoarse ? enlarged(wordAt(place, COARSE_PLANE), isOdd, true) : packPair(light.r, light.g),
      );
      v128.store(wordAt(tile.blueAlpha, pixel), v128.and(blueAlpha, uncovered));
    }
  }
}
