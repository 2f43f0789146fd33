// What a drawn frame knows of each pixel besides its colour, read from the visibility buffer. Blended faces are not in it.
import type { World } from '../../components/world.ts';
import type { Image } from '../base/image.ts';
import * as mat4 from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { attributeOf, type Face, facesOf, modelViewOf, visibleAt } from '../raster/buffers/index.ts';
import { BACK_FACE, FACE_ID_BITS, NO_FACE, Primitive } from '../raster/layout/index.ts';
import type { Pass } from '../raster/pass.ts';

/** Called with a pixel's place in the picture, and its sample's face, column, row and depth in the pass. */
type Visit = (pixel: number, faceId: number, x: number, y: number, depth: number) => void;

/** The grey of the farthest pixel, which must still stand out from the black where nothing is. */
const FARTHEST_GREY = 32;
/** Odd, so that no two numbers share a colour; near 2²⁴ over the golden ratio, so that neighbours look unlike. */
const COLOR_STRIDE = 0x9e3779;

/** Makes `size` values for each pixel, from the sample nearest its centre. They stay 0 where no face is. */
function gather<Values extends Uint8Array | Uint32Array | Float32Array>(
  { frame: { width, samples }, views }: World,
  values: Values,
  size: number,
  visitorOf: (pass: Pass) => Visit,
): Values {
  const middle = samples >> 1;
  for (const { pass, left, top } of views) {
    const { faceIds, depths } = pass;
    const visit = visitorOf(pass);
    for (let y = middle; y < pass.height; y += samples) {
      const rowStart = Math.floor((top + y) / samples) * width + Math.floor(left / samples);
      // A view hides those that were drawn before it.
      values.fill(0, size * rowStart, size * (rowStart + Math.floor(pass.width / samples)));
      if (!pass.record.resolved) continue;
      for (let x = middle, pixel = rowStart; x < pass.width; x += samples, pixel++) {
        const at = pass.indexOf(x, y);
        if (faceIds[at] !== NO_FACE) visit(pixel, faceIds[at], x, y, depths[at]);
      }
    }
  }
  return values;
}

/** Remembers what `make` gave for each key. Neighbouring pixels mostly ask for the same one. */
function cached<Value>(make: (key: number) => Value): (key: number) => Value {
  const values = new Map<number, Value>();
  let [lastKey, last] = [Number.NaN, undefined as Value];
  return (key) => {
    if (key === lastKey) return last;
    if (!values.has(key)) values.set(key, make(key));
    lastKey = key;
    last = values.get(key) as Value;
    return last;
  };
}

/** For each pixel of the latest frame, its distance along the camera's axis, in the scene's units; 0 where nothing is. */
export function readDistances(world: World): Float32Array {
  const distances = new Float32Array(world.frame.width * world.frame.height);
  return gather(world, distances, 1, (pass) => {
    const toView = mat4.invert(pass.toPixels);
    const [z, w] = [mat4.row(toView, 2), mat4.row(toView, 3)];
    return (pixel, _, x, y, depth) => {
      distances[pixel] = -(z[0] * x + z[1] * y + z[2] * depth + z[3]) / (w[0] * x + w[1] * y + w[2] * depth + w[3]);
    };
  });
}

/** For each pixel of the latest frame, the id of the entity that is seen there, or 0. */
export function readEntityIds(world: World): Uint32Array {
  const ids = new Uint32Array(world.frame.width * world.frame.height);
  return gather(world, ids, 1, (pass) => {
    const entityOf = cached((cluster) => visibleAt(pass, cluster)?.entity ?? 0);
    return (pixel, faceId) => {
      ids[pixel] = entityOf(faceId >> FACE_ID_BITS);
    };
  });
}

/** The latest frame's distances in grey: white at its nearest pixel, dark at its farthest, and black where nothing is. */
export function depthImage(world: World): Image {
  const distances = readDistances(world);
  let [nearest, farthest] = [Infinity, -Infinity];
  for (const distance of distances) {
    if (distance === 0) continue;
    nearest = Math.min(nearest, distance);
    farthest = Math.max(farthest, distance);
  }
  // The rounding errors of a flat wall are not to be stretched into stripes.
  const slope = (255 - FARTHEST_GREY) / Math.max(farthest - nearest, 1e-3 * Math.abs(farthest));
  const data = new Uint8Array(distances.length);
  for (let pixel = 0; pixel < data.length; pixel++) {
    if (distances[pixel] !== 0) data[pixel] = Math.round(255 - slope * (distances[pixel] - nearest));
  }
  return { width: world.frame.width, height: world.frame.height, data, channels: 1 };
}

/** The colour, as 0xRRGGBB, that `idImage` gives a number. 0 is black. */
export const idColor = (number: number): number => Math.imul(number, COLOR_STRIDE) & 0xffffff;

/** Each entity of the latest frame in the flat colour of its number, on black. */
export function idImage(world: World, numberOf: (id: number) => number = (id) => id): Image {
  const ids = readEntityIds(world);
  const colorOf = cached((id) => id && idColor(numberOf(id)));
  const data = new Uint8Array(3 * ids.length);
  for (let pixel = 0; pixel < ids.length; pixel++) {
    const color = colorOf(ids[pixel]);
    data[3 * pixel] = color >> 16;
    data[3 * pixel + 1] = color >> 8;
    data[3 * pixel + 2] = color;
  }
  return { width: world.frame.width, height: world.frame.height, data, channels: 3 };
}

/** In view space, but for `onScreen`, which is (x·w, y·w, w) in pixels. */
interface ViewCluster {
  faces: Face[];
  positions: Vec3[];
  onScreen: Vec3[];
  normals: Vec3[];
}

/** Each component of a face's normal, before it is given unit length, as its product with (x, y, 1). */
type NormalField = readonly [Vec3, Vec3, Vec3];

const constantField = ([x, y, z]: Vec3): NormalField => [
  [0, 0, x],
  [0, 0, y],
  [0, 0, z],
];

function viewCluster(pass: Pass, toPixels: mat4.Mat4, index: number): ViewCluster | undefined {
  const visible = visibleAt(pass, index);
  if (visible?.part.primitive !== Primitive.TRIANGLES) return undefined;
  const modelView = modelViewOf(pass, visible.entity);
  const toNormal = mat4.normalMatrix(modelView);
  const read = (name: 'positions' | 'normals'): Vec3[] =>
    attributeOf(pass, visible.cluster, name).map((value) => vec3.at(value, 0));
  const positions = read('positions').map((position) => mat4.transformPoint(modelView, position));
  return {
    faces: facesOf(pass, visible.cluster),
    positions,
    onScreen: positions.map((position) => {
      const [x, y, , w] = mat4.transform(toPixels, [...position, 1]);
      return [x, y, w];
    }),
    normals: read('normals').map((normal) => vec3.normalize(mat4.transformDirection(toNormal, normal))),
  };
}

/** A corner's weight in perspective is linear in the pixel, up to a factor that unit length takes out again. */
function normalField(cluster: ViewCluster | undefined, faceId: number): NormalField {
  if (!cluster) return constantField([0, 0, 1]);
  const { faces, positions, onScreen, normals } = cluster;
  const { a, b, c } = faces[faceId % BACK_FACE];
  const weights = [
    vec3.cross(onScreen[b], onScreen[c]),
    vec3.cross(onScreen[c], onScreen[a]),
    vec3.cross(onScreen[a], onScreen[b]),
  ];
  // Rows run downwards, so corners that are counter-clockwise to the eye give -1.
  const winding = Math.sign(vec3.dot(onScreen[a], weights[0]));
  if (normals.length === 0) {
    const normal = vec3.cross(vec3.subtract(positions[b], positions[a]), vec3.subtract(positions[c], positions[a]));
    return constantField(vec3.scale(normal, -winding));
  }
  const sign = faceId & BACK_FACE ? -winding : winding;
  const component = (axis: number): Vec3 =>
    [a, b, c].reduce<Vec3>(
      (sum, corner, i) => vec3.addScaled(sum, weights[i], sign * normals[corner][axis]),
      [0, 0, 0],
    );
  return [component(0), component(1), component(2)];
}

/** The latest frame's normals in view space, each component taken from -1..1 to 0..255; black where nothing is. */
export function normalImage(world: World): Image {
  const { width, height } = world.frame;
  const data = new Uint8Array(3 * width * height);
  gather(world, data, 3, (pass) => {
    const { toPixels } = pass;
    const clusterOf = cached((index) => viewCluster(pass, toPixels, index));
    const fieldOf = cached((faceId) => normalField(clusterOf(faceId >> FACE_ID_BITS), faceId));
    return (pixel, faceId, x, y) => {
      const field = fieldOf(faceId);
      const right = field[0][0] * x + field[0][1] * y + field[0][2];
      const up = field[1][0] * x + field[1][1] * y + field[1][2];
      const out = field[2][0] * x + field[2][1] * y + field[2][2];
      const scale = 127.5 / (Math.sqrt(right * right + up * up + out * out) || 1);
      // The half step over 127.5 rounds, and the hair more keeps a zero from falling to either side by chance.
      data[3 * pixel] = 128.001 + scale * right;
      data[3 * pixel + 1] = 128.001 + scale * up;
      data[3 * pixel + 2] = 128.001 + scale * out;
    };
  });
  return { width, height, data, channels: 3 };
}
