// Removes the noise from light alone: each signal is divided by its albedo first, so textures never meet the filter.
// That is a wavelet with holes, which stops at edges of the geometry and at differences that the variance cannot
// explain, after Schied and others, "Spatiotemporal variance-guided filtering" (2017). A job is a row of the film.
import { constantsOf } from '../../programs/records.ts';
import { ESTIMATE_PLANES, PLANES, Plane, SAMPLES_PER_VISIT, Signal } from '../layout/index.ts';

const ROWS = /* glsl */ `
${constantsOf('PLANE', Plane)}
${constantsOf('SIGNAL', Signal)}
Call call = Call(argument());
Still still = Still(Errand(call.task).subject);
Film film = still.film;

float square(float x) { return x * x; }
float mean(vec3 v) { return (v.r + v.g + v.b) * (1.0 / 3.0); }

// The address of the first plane's floats, for the four pixels this far from the packet's.
uint placeAt(int across, int down) {
  return film.planes + uint((call.job + down) * ${PLANES} * film.planeBytes + (4 * packetNumber() + across) * 4);
}
FloatLanes planeAt(uint place, int plane) { return FloatLanes(place + uint(plane * film.planeBytes)); }
int estimateOf(int signal) { return PLANE_ESTIMATES + ${ESTIMATE_PLANES} * signal; }

vec3 read(uint place, int plane) { return vec3(planeAt(place, plane).value, planeAt(place, plane + 1).value, planeAt(place, plane + 2).value); }

void write(int plane, float value) { planeAt(placeAt(0, 0), plane).value = value; }
void write(int plane, vec3 value) {
  write(plane, value.x);
  write(plane + 1, value.y);
  write(plane + 2, value.z);
}
`;

/** Fills the planes for one signal. */
export const SEPARATE = /* glsl */ `${ROWS}
// A signal says little where its albedo is less than this.
const float FAINT = 0.02;
// What varies by more than this share of white is a glint within the pixel. As noise, it would be smeared far and wide.
const float MOST_DEVIATION = 0.15;

void run() {
  Pixel pixel = film.pixels[call.job * film.rowPixels + 4 * packetNumber() + laneNumber()];
  Tally tally = pixel.matte[film.signal];
  float share = 1.0 / max(pixel.guided, 1e-20), samples = max(pixel.visits, 1.0) * ${SAMPLES_PER_VISIT}.0;
  write(PLANE_POSITION, pixel.position.xyz * share);
  write(PLANE_NORMAL, pixel.normal.xyz * share);
  write(PLANE_ROUGHNESS, film.signal == SIGNAL_GLOSSY ? pixel.roughness * share : 0.0);

  vec3 light = tally.light.rgb, albedo = max(tally.albedo.rgb, 1e-20);
  float variance = max(tally.light.a / mean(albedo) - square(mean(light) / mean(albedo)), 0.0) / max(pixel.visits - 1.0, 1.0);
  if (film.signal <= SIGNAL_GLOSSY) variance = min(variance, square(MOST_DEVIATION * samples / (mean(albedo) * still.pass.lighting.exposure)));
  float presence = film.signal == SIGNAL_SHADOW ? pixel.floor : min(pixel.guided, mean(tally.albedo.rgb) * (1.0 / FAINT));
  write(PLANE_CONFIDENCE, presence / samples);
  write(estimateOf(film.signal), light / albedo);
  write(estimateOf(film.signal) + 3, variance);
}
`;

/** One pass. */
export const SMOOTH = /* glsl */ `${ROWS}
// A neighbour's weight is halved for each unit of these products.
const float BY_NORMAL = 32.0, BY_PLANE = 50.0, BY_ROUGHNESS = 200.0, BY_DEVIATION = 0.35;

int from = estimateOf(film.from), step = film.step;
uint here = placeAt(0, 0);

bool hasRow(int down) { return call.job + down >= 0 && call.job + down < film.height; }

// A variance from so few visits is noisy itself, and has to be blurred before it can judge.
float varianceAround() {
  float sum = 0.0, total = 1e-20;
  for (int down = -1; down <= 1; down++) {
    if (!hasRow(down)) continue;
    for (int across = -1; across <= 1; across++) {
      uint there = placeAt(across, down);
      float weight = planeAt(there, PLANE_CONFIDENCE).value;
      sum += weight * planeAt(there, from + 3).value;
      total += weight;
    }
  }
  return sum / total;
}

float tent(int offset) { return offset == 0 ? 1.0 : abs(offset) == 1 ? 0.75 : 0.3; }

void run() {
  vec3 position = read(here, PLANE_POSITION), normal = read(here, PLANE_NORMAL), own = read(here, from), sum = own * 1e-10;
  float roughness = planeAt(here, PLANE_ROUGHNESS).value, variance = max(varianceAround(), planeAt(here, from + 3).value), total = 1e-10, variances = 0.0;
  // Differences that are too small to see count as noise.
  float allowed = variance + square(0.003 * mean(own)) + 1e-20;
  for (int down = -2; down <= 2; down++) {
    if (!hasRow(down * step)) continue;
    for (int across = -2; across <= 2; across++) {
      uint there = placeAt(across * step, down * step);
      vec3 way = read(there, PLANE_POSITION) - position, bend = read(there, PLANE_NORMAL) - normal;
      vec3 other = read(there, from), change = other - own;
      float otherVariance = planeAt(there, from + 3).value;
      float unlike = BY_NORMAL * dot(bend, bend) + BY_PLANE * square(dot(way, normal)) / (dot(way, way) + 1e-30)
        + BY_ROUGHNESS * square(planeAt(there, PLANE_ROUGHNESS).value - roughness)
        + BY_DEVIATION * mean(change * change) / (allowed + otherVariance);
      float weight = tent(across) * tent(down) * planeAt(there, PLANE_CONFIDENCE).value * exp2(-min(unlike, 24.0));
      sum += weight * other;
      variances += square(weight) * otherVariance;
      total += weight;
    }
  }
  write(estimateOf(film.to), sum / total);
  write(estimateOf(film.to) + 3, variances / square(total));
}
`;
