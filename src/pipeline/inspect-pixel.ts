import type { World } from '../../components/world.ts';
import { type LightShare, type LitPoint, lightShares, rgbOf, unlitShare } from '../../systems/shade/plain-light.ts';
import { createSurfaceSampler, type SurfaceSample } from '../../systems/shade/plain-surface.ts';
import { lightsOf } from '../../systems/view/lights.ts';
import * as mat4 from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { attributeOf, facesOf, modelViewOf } from '../raster/buffers/index.ts';
import { BACK_FACE, Shading } from '../raster/layout/index.ts';
import type { Pass } from '../raster/pass.ts';

/** What the visibility buffer holds at one sample, and how that point is lit. */
export interface PixelReport {
  entity: number;
  faceId: number;
  /** The cluster's place in the visible list. */
  cluster: number;
  /** The face's place in its cluster. */
  face: number;
  back: boolean;
  /** 1 on the near plane, and 0 on the far one. */
  depth: number;
  /** In view space, as is `normal`. */
  position: Vec3;
  normal: Vec3;
  /** The terms of the classic sum, before clamping, shadows, texture and fog. Absent under `unlit` and `pbr`. */
  lighting?: {
    /** Emission, and the scene's ambient light. */
    base: Vec3;
    lights: (LightShare & { entity: number })[];
  };
}

interface WeightedPoint extends LitPoint {
  weight: number;
}

/** Each corner's weight is the area of the triangle opposite. A line has none, and goes by lengths. */
function weightsOf([a, b, c]: readonly Vec3[], point: Vec3): number[] {
  const area = (from: Vec3, to: Vec3): number =>
    vec3.length(vec3.cross(vec3.subtract(from, point), vec3.subtract(to, point)));
  const candidates = [
    [area(b, c), area(c, a), area(a, b)],
    [vec3.distance(b, point), vec3.distance(a, point), 0],
  ];
  const isFlat = vec3.length(vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a))) === 0;
  const weights = candidates[Number(isFlat)];
  const total = weights[0] + weights[1] + weights[2];
  return total > 0 ? weights.map((weight) => weight / total) : [1, 0, 0];
}

/** Where the sum is taken: at the point itself under `phong`, and otherwise for each corner of its face. */
function litPointsOf(pass: Pass, sample: SurfaceSample, faceId: number): WeightedPoint[] {
  const { visible, material, position, normal, color } = sample;
  if (material.shading === Shading.PHONG) return [{ position, normal, color: vec3.at(color, 0), weight: 1 }];
  const { a, b, c } = facesOf(pass, visible.cluster)[faceId % BACK_FACE];
  const [positions, normals, colors, centroids] = (['positions', 'normals', 'colors', 'centroids'] as const).map(
    (name) => {
      const values = attributeOf(pass, visible.cluster, name);
      return values.length > 0 ? [a, b, c].map((vertex) => vec3.at(values[vertex], 0)) : [];
    },
  );
  const modelView = modelViewOf(pass, visible.entity);
  const toView = (point: Vec3): Vec3 => mat4.transformPoint(modelView, point);
  const turn = (own: Vec3): Vec3 =>
    vec3.scale(vec3.normalize(mat4.transformDirection(mat4.normalMatrix(modelView), own)), faceId & BACK_FACE ? -1 : 1);
  return weightsOf(positions.map(toView), position).map((weight, corner) => ({
    position: toView(centroids[corner] ?? positions[corner]),
    normal: normals[corner] ? turn(normals[corner]) : normal,
    color: (material.vertexColors && colors[corner]) || rgbOf(material.diffuse),
    weight,
  }));
}

function lightingOf(world: World, sample: SurfaceSample, faceId: number): PixelReport['lighting'] {
  const { pass } = world.view;
  const { material } = sample;
  if (material.shading < Shading.FLAT || material.shading > Shading.PHONG) return undefined;
  const points = litPointsOf(pass, sample, faceId);
  const shares = points.map((point) => lightShares(pass, material, point));
  const blend = (termAt: (point: number) => Vec3): Vec3 =>
    points.reduce<Vec3>((sum, { weight }, point) => vec3.addScaled(sum, termAt(point), weight), [0, 0, 0]);
  return {
    base: blend((point) => unlitShare(pass, material, points[point])),
    lights: lightsOf(world)
      .slice(0, pass.record.lighting.lightCount)
      .map((entity, light) => ({
        entity,
        ambient: blend((point) => shares[point][light].ambient),
        diffuse: blend((point) => shares[point][light].diffuse),
        specular: blend((point) => shares[point][light].specular),
      })),
  };
}

/** The opaque face at a sample of the main view in the latest frame, if there is one. */
export function inspectPixel(world: World, x: number, y: number): PixelReport | undefined {
  const { pass } = world.view;
  if (!(pass.record.resolved && x >= 0 && x < pass.width && y >= 0 && y < pass.height)) return undefined;
  const faceId = pass.faceIds[pass.indexOf(x, y)];
  const sample = createSurfaceSampler(pass)(faceId, x, y);
  if (!sample) return undefined;
  return {
    entity: sample.visible.entity,
    faceId,
    cluster: sample.visible.index,
    face: faceId % BACK_FACE,
    back: (faceId & BACK_FACE) !== 0,
    depth: pass.depths[pass.indexOf(x, y)],
    position: sample.position,
    normal: sample.normal,
    lighting: lightingOf(world, sample, faceId),
  };
}
