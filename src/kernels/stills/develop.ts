// From a pixel's sums and its signals, now rid of their noise, to its colour.
import { linearToSrgb, srgbToLinear } from '../elementary';
import { packTexels } from '../light/radiance';
import { showLight } from '../light/tone';
import { quantize } from '../shade/texels';
import { add, lanes0, madd, mix, mul, positive, saturate, splat, sub, times, toBytes, wordAt, zero } from '../simd';
import { allX, allY, allZ, greatest } from '../vector';
import { alphaIn, withOpacity } from './colors';
import {
  Desk,
  ESTIMATE_PLANES,
  Film,
  Pixel,
  PLANES,
  Plane,
  RADIANCE_BYTES,
  SAMPLES_PER_VISIT,
  Signal,
} from './generated/layout';
import { moved } from './vectors';

function estimateAt(film: Film, signal: Signal, column: i32, row: i32): v128 {
  const step = <usize>film.planeBytes;
  const red = wordAt(film.planes + <usize>(row * PLANES + Plane.ESTIMATES + ESTIMATE_PLANES * signal) * step, column);
  return f32x4(load<f32>(red), load<f32>(red + step), load<f32>(red + 2 * step), 0);
}

/** Changes a premultiplied colour between linear light and a screen's values. */
function recoded(color: v128, isToLinear: bool): v128 {
  const alpha = alphaIn(color);
  const own = saturate(times(color, 1 / max<f32>(alpha, 1e-6)));
  return withOpacity(times(isToLinear ? srgbToLinear(own) : linearToSrgb(own), alpha), alpha);
}

/** The light that a screen gives off to show this light. */
function toneMapped(desk: Desk, light: v128): v128 {
  const packet = desk.scratch.backdrop;
  packet.radiance.r = allX(light);
  packet.radiance.g = allY(light);
  packet.radiance.b = allZ(light);
  showLight(packet.result, packet.radiance, packet.color, false);
  return srgbToLinear(lanes0(packet.color.r, packet.color.g, packet.color.b, zero()));
}

/** Mixed before their tones were mapped, a lamp would outshine the rest of its pixel, and have jagged edges. */
function toneMappedApart(desk: Desk, scattered: v128, pixel: Pixel, scale: f32): v128 {
  const share = pixel.blaze.a / pixel.clear.albedo.r;
  if (share <= 0 || share > 0.999) return toneMapped(desk, moved(scattered, pixel.glow.vector, scale));
  const bright = toneMapped(desk, moved(scattered, pixel.blaze.vector, scale / share));
  const dim = toneMapped(
    desk,
    moved(scattered, positive(sub(pixel.glow.vector, pixel.blaze.vector)), scale / (1 - share)),
  );
  return mix(dim, bright, splat(share));
}

/** The lit surfaces' share of the pixel, premultiplied. Glass over nothing keeps enough alpha to carry its highlights. */
function litPartOf(desk: Desk, pixel: Pixel, column: i32, row: i32): v128 {
  const film = desk.still.film;
  const cover = pixel.clear.albedo.r;
  if (!cover) return zero();
  const scale = desk.still.pass.lighting.exposure / cover;
  const matte = mul(estimateAt(film, Signal.MATTE, column, row), pixel.matte.albedo.vector);
  const glossy = mul(estimateAt(film, Signal.GLOSSY, column, row), pixel.glossy.albedo.vector);
  const scattered = positive(times(add(matte, glossy), scale));
  const light = desk.still.isLinear
    ? moved(scattered, pixel.glow.vector, scale)
    : toneMappedApart(desk, scattered, pixel, scale);
  const clear = f32x4.extract_lane(estimateAt(film, Signal.CLEAR, column, row), 0);
  return times(withOpacity(light, min<f32>(max<f32>(1 - clear, greatest(light)), 1)), cover);
}

/** As in a frame, `pbr` is blended in linear light, and fog and classic faces as the pass keeps its colours. */
function colorOf(desk: Desk, pixel: Pixel, column: i32, row: i32): v128 {
  const isLinear = <bool>desk.still.isLinear;
  const samples = pixel.visits * <f32>SAMPLES_PER_VISIT;
  let color = pixel.under.vector;
  if (pixel.guided > 0) {
    const shadow = allX(saturate(estimateAt(desk.still.film, Signal.SHADOW, column, row)));
    const beyond = isLinear ? pixel.beyond.vector : recoded(pixel.beyond.vector, true);
    color = add(isLinear ? color : recoded(color, true), litPartOf(desk, pixel, column, row));
    color = madd(shadow, sub(f32x4(0, 0, 0, pixel.floor), beyond), color);
    if (!isLinear) color = recoded(color, false);
  }
  color = times(add(color, pixel.veil.vector), 1 / samples);
  return withOpacity(color, min<f32>(max(alphaIn(color), greatest(color)), 1));
}

export function develop(desk: Desk, row: i32): void {
  const still = desk.still;
  const film = still.film;
  for (let column = 0; column < still.width; column++) {
    const color = colorOf(desk, film.pixels.plus(row * film.rowPixels + column), column, row);
    const index = (film.top + row) * still.width + column;
    if (still.isLinear) v128.store64_lane(still.picture + <usize>index * RADIANCE_BYTES, packTexels(color, color), 0);
    else v128.store32_lane(wordAt(still.picture, index), toBytes(quantize(color, 255)), 0);
  }
}
