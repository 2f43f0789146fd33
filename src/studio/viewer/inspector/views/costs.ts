// Views of what a frame costs.
import type { Vec3, World } from 'frusta';
import { hsvToRgb, toRgb, vec3 } from 'frusta/math';
import { clusterNumberOf, FACE_ID_BITS, NO_FACE, type Pass, TILE, timeTiles, visibleAt } from 'frusta/pipeline';
import type { Legend, SceneView } from './scene-view.ts';

/** From nothing to the most. */
const HEAT = ['#0c1017', '#2f5d8a', '#48a9a6', '#f4d35e', '#f08a4b', '#e8384f'];
/** What each face adds to a pixel's red byte, and the number of faces that is shown as the most. */
const [STEP_PER_FACE, MOST_FACES] = [8, 10];
const GOLDEN_ANGLE = 137.508;
/** A tile's time is the mean over some frames, for a browser's clock is coarse, without the slowest, in which its thread may have been held up. */
const TIMED = { frames: 9, kept: 2 / 3 };

function heatAt(share: number): Vec3 {
  const place = (HEAT.length - 1) * Math.min(share, 1);
  const lower = Math.min(Math.floor(place), HEAT.length - 2);
  return vec3.lerp(toRgb(HEAT[lower]), toRgb(HEAT[lower + 1]), place - lower);
}

function setPixel(data: Uint8Array, byte: number, color: Vec3, brightness: number): void {
  data[byte] = brightness * color[0];
  data[byte + 1] = brightness * color[1];
  data[byte + 2] = brightness * color[2];
}

function paintOverdraw({ picture: { data } }: World): Legend {
  const colors = Array.from({ length: 256 }, (_, red) => heatAt(Math.round(red / STEP_PER_FACE) / MOST_FACES));
  for (let byte = 0; byte < data.length; byte += 4) setPixel(data, byte, colors[data[byte]], 255);
  return { colors: HEAT, least: 'none', most: `${MOST_FACES} faces or more` };
}

/** Not by its place in the visible list, which changes with each step of the camera. */
function colorOfCluster(pass: Pass, index: number): Vec3 {
  const visible = visibleAt(pass, index);
  const number = visible ? clusterNumberOf(visible) + 7 * visible.entity : 0;
  return hsvToRgb([(number * GOLDEN_ANGLE) % 360, 0.45 + 0.1 * (number % 3), 1 - 0.07 * (number % 4)]);
}

/** The clay's grey becomes the brightness of its cluster's colour. */
function paintClusters({ picture: { data, width, height }, views }: World): undefined {
  const isTaken = new Uint8Array(width * height);
  // A later view lies over those before it.
  for (const { pass, left, top } of views.toReversed()) {
    const { faceIds } = pass;
    const colors: Vec3[] = [];
    for (let y = 0; y < pass.height; y++) {
      for (let x = 0, pixel = (top + y) * width + left; x < pass.width; x++, pixel++) {
        const faceId = faceIds[pass.indexOf(x, y)];
        if (isTaken[pixel]++ || faceId === NO_FACE) continue;
        const cluster = faceId >> FACE_ID_BITS;
        colors[cluster] ??= colorOfCluster(pass, cluster);
        setPixel(data, 4 * pixel, colors[cluster], data[4 * pixel]);
      }
    }
  }
}

const recentTimes = new WeakMap<Pass, Float32Array[]>();

function meanTimesOf(world: World): Float32Array {
  const { pass } = world.view;
  const earlier = recentTimes.get(pass)?.filter(({ length }) => length === pass.tileCount) ?? [];
  const frames = [timeTiles(world), ...earlier].slice(0, TIMED.frames);
  const kept = Math.round(TIMED.kept * frames.length);
  recentTimes.set(pass, frames);
  return frames[0].map((_, tile) => {
    const quickest = Float32Array.from(frames, (times) => times[tile])
      .sort()
      .subarray(0, kept);
    return quickest.reduce((sum, ms) => sum + ms) / kept;
  });
}

/** The scene stays to be seen, in grey, under each tile's colour. */
function paintTimes(world: World): Legend {
  const { picture, view } = world;
  const { pass, left, top } = view;
  const { data } = picture;
  const { samples, tilesAcross } = pass;
  const times = meanTimesOf(world);
  const most = times.reduce((longest, ms) => Math.max(longest, ms), 0);
  const colors = Array.from(times, (ms) => heatAt(0.1 + (0.9 * ms) / (most || 1)));
  for (let y = 0; y < pass.height; y += samples) {
    const firstTile = Math.floor(y / TILE) * tilesAcross;
    let byte = (4 * ((top + y) * picture.width + left)) / samples;
    for (let x = 0; x < pass.width; x += samples, byte += 4) {
      const brightness = 130 + (data[byte] + 2 * data[byte + 1] + data[byte + 2]) / 8.2;
      const isEdge = x % TILE < samples || y % TILE < samples;
      setPixel(data, byte, colors[firstTile + Math.floor(x / TILE)], isEdge ? 0.75 * brightness : brightness);
    }
  }
  return { colors: HEAT, least: '0', most: `${most.toFixed(2)} ms` };
}

const UNSMOOTHED = { antialias: false, supersample: 1 };

export const COST_VIEWS: Readonly<Record<string, SceneView>> = {
  Overdraw: {
    account: 'How many faces cover each pixel, hidden ones too. Particles, trails and text are not counted.',
    disguise: () => ({
      shows: `vec3(${STEP_PER_FACE}.0 / 255.0)`,
      changes: { shading: 'unlit', blend: 'add', opacity: 1, texture: undefined, vertexColors: false, alphaTest: 0 },
    }),
    settings: { ...UNSMOOTHED, background: 0 },
    paint: paintOverdraw,
  },
  Clusters: {
    account: 'Each patch is up to 128 faces, which are culled, sorted and given to tiles together.',
    disguise: () => ({ shows: 'vec3(facing(surface))', changes: { shading: 'unlit', blend: 'none' } }),
    settings: UNSMOOTHED,
    paint: paintClusters,
  },
  'Time by tile': {
    account: `What depth and shade take for each tile of ${TILE} × ${TILE} pixels, which is one thread’s job.`,
    paint: paintTimes,
  },
};
