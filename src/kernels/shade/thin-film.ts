// Iridescence: light that a film's two faces reflect interferes, by wavelength. After Belcour and Barla, "A practical
// extension to microfacet theory for the modeling of varying iridescence" (2017). Lengths are in nanometres.
import { cosHalfTurns, exp2 } from '../elementary';
import { Batch, Film, Material, Packet, Triples } from '../generated/layout';
import {
  add,
  atLeast,
  atMost,
  div,
  madd,
  mix,
  mul,
  one,
  positive,
  saturate,
  signBits,
  splat,
  square,
  sub,
  times,
} from '../simd';
import { reflectanceOf, schlick } from './fresnel';
import { sample } from './sample';
import { greenOf } from './texels';

/** One bell curve of the eye's response sees a wave of its own wavelength, which dies away over longer paths. */
function fringe(path: v128, wavelength: f32, coherence: f32): v128 {
  const fading = exp2(times(square(times(path, 1 / coherence)), -Mathf.LOG2E));
  return mul(cosHalfTurns(times(path, 2 / wavelength)), fading);
}

/** The colour of the interference between two rays of white light, one of which has gone `path` farther. */
function storeFringes(color: Triples, path: v128): void {
  const x = add(times(fringe(path, 594.88, 2419.3), 0.8466), times(fringe(path, 446.45, 2365.1), 0.1539));
  const y = fringe(path, 557.01, 1649.9);
  const z = fringe(path, 452.82, 1957.3);
  // From CIE XYZ to linear sRGB.
  color.x = add(add(times(x, 3.2405), times(y, -1.5371)), times(z, -0.4985));
  color.y = add(add(times(x, -0.9693), times(y, 1.876)), times(z, 0.0416));
  color.z = add(add(times(x, 0.0556), times(y, -0.204)), times(z, 1.0572));
}

/** One channel's reflectance, as far as the fringes of rays that have crossed the film and back `once` and `twice`. */
function airySum(film: Film, index: f32, surface: v128, once: v128, twice: v128): v128 {
  const top = film.top;
  // The surface has the index that would give it its reflectance in air, (1 + root) / (1 − root).
  const root = f32x4.sqrt(saturate(surface));
  const filmIndex = times(sub(one(), root), index);
  const amplitude = div(sub(filmIndex, add(one(), root)), add(filmIndex, add(one(), root)));
  const bottom = schlick(square(amplitude), film.cosine);

  const entering = sub(one(), top);
  const roundTrip = atMost(mul(top, bottom), splat(0.9999));
  const returning = div(mul(square(entering), bottom), sub(one(), roundTrip));
  // A wave is turned over where it is reflected by a denser medium.
  const echo = v128.xor(f32x4.sqrt(roundTrip), signBits(amplitude));
  const fringes = times(mul(echo, madd(echo, twice, once)), 2);
  return positive(madd(sub(returning, entering), fringes, add(top, returning)));
}

/** The film's share of a highlight goes into the sum that the surface's colour does not weigh. */
function coatChannel(specular: v128, grazing: v128, reflectance: v128, strength: v128): v128 {
  return mix(grazing, mul(reflectance, add(specular, grazing)), strength);
}

function coat(packet: Packet, material: Material, film: Film, thickness: v128): void {
  const color = packet.color;
  const metallic = packet.metallic;
  const viewCosine = saturate(packet.toViewer.w);
  const index = material.filmIor;
  film.top = schlick(splat(material.filmReflectance), viewCosine);
  film.cosine = f32x4.sqrt(positive(sub(one(), times(sub(one(), square(viewCosine)), 1 / (index * index)))));
  const path = times(mul(thickness, film.cosine), 2 * index);
  storeFringes(film.once, path);
  storeFringes(film.twice, times(path, 2));
  const red = airySum(film, index, reflectanceOf(material, color.r, metallic), film.once.x, film.twice.x);
  const green = airySum(film, index, reflectanceOf(material, color.g, metallic), film.once.y, film.twice.y);
  const blue = airySum(film, index, reflectanceOf(material, color.b, metallic), film.once.z, film.twice.z);

  // A film of no thickness is no film.
  const strength = times(saturate(thickness), material.iridescence);
  const uncoated = schlick(splat(material.nonMetalReflectance), viewCosine);
  packet.mirrored = mix(uncoated, atLeast(atLeast(red, green), blue), strength);
  const specular = packet.specularLight;
  const grazing = packet.grazingLight;
  grazing.x = coatChannel(specular.x, grazing.x, red, strength);
  grazing.y = coatChannel(specular.y, grazing.y, green, strength);
  grazing.z = coatChannel(specular.z, grazing.z, blue, strength);
  const bare = sub(one(), strength);
  specular.x = mul(specular.x, bare);
  specular.y = mul(specular.y, bare);
  specular.z = mul(specular.z, bare);
}

/** Has the film's reflectance, in place of the bare surface's, weigh the highlights that have been summed. */
export function coatWithFilm(batch: Batch): void {
  const material = batch.material;
  const mapped = material.filmThicknessMap.levels.exists;
  if (mapped) sample(batch, material.filmThicknessMap);
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const share = mapped ? greenOf(packet.texel) : one();
    coat(packet, material, batch.film, mix(splat(material.filmThickness.x), splat(material.filmThickness.y), share));
  }
}
