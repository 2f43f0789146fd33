// The classic model, pixel by pixel. It leaves out PBR, shadows, mirrors, the sky and users' programs and shaders.
import type { World } from '../../components/world.ts';
import { clamp } from '../../src/math/elementary.ts';
import * as mat4 from '../../src/math/mat4.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { attributeOf, facesOf, modelViewOf } from '../../src/raster/buffers/index.ts';
import { BACK_FACE, Blend, Layer, Shading, Stencil } from '../../src/raster/layout/index.ts';
import type { Pass } from '../../src/raster/pass.ts';
import { packColor } from '../../src/raster/surface.ts';
import { type ScreenFace, scanFace, screenFaces } from '../depth/scan.ts';
import { fogShare } from './fog.ts';
import { light } from './plain-light.ts';
import { createSurfaceSampler, type SurfaceSample } from './plain-surface.ts';
import { applyTexture, mixColors, type Rgba, sampleTexture, unpackColor } from './plain-texture.ts';

/** Lit, clamped, textured, and then fogged. */
function colorOf(pass: Pass, { material, position, normal, color, uv, uvSteps }: SurfaceSample): Rgba {
  const { texture } = material;
  const { fog } = pass.record.lighting;
  const lit =
    material.shading >= Shading.PHONG
      ? [...light(pass, material, { position, normal, color: vec3.at(color, 0) }), color[3]]
      : color;
  let result: Rgba = lit.map((value) => clamp(value, 0, 1));
  if (texture.levels) {
    const texel = texture.uvSet
      ? sampleTexture(pass.raster.heap, texture, [uv[2], uv[3]], [])
      : sampleTexture(pass.raster.heap, texture, [uv[0], uv[1]], uvSteps);
    result = applyTexture(material, result, texel);
  }
  return material.fog
    ? mixColors(result, unpackColor(fog.color).with(3, result[3]), fogShare(fog, -position[2]))
    : result;
}

function centroidDepth(pass: Pass, { visible, face }: ScreenFace): number {
  const { a, b, c } = facesOf(pass, visible.cluster)[face.number % BACK_FACE];
  const positions = attributeOf(pass, visible.cluster, 'positions');
  const modelView = modelViewOf(pass, visible.entity);
  return [a, b, c].reduce(
    (sum, vertex) => sum + mat4.transform(modelView, [...vec3.at(positions[vertex], 0), 1])[2],
    0,
  );
}

/** Stencil masks, then cut-outs, then blended faces from far to near. */
function overlaysOf(pass: Pass): ScreenFace[] {
  return screenFaces(pass)
    .map((face) => ({ face, layer: face.visible.part.layer }))
    .filter(({ layer }) => layer !== Layer.SOLID)
    .map(({ face, layer }) => ({ face, layer, z: layer === Layer.BLENDED ? centroidDepth(pass, face) : 0 }))
    .sort((a, b) => a.layer - b.layer || a.z - b.z)
    .map(({ face }) => face);
}

export function shadePlain({ view: { pass } }: World): void {
  if (!pass.record.resolved) pass.clearVisibility();
  const { depths, faceIds } = pass;
  const sampleAt = createSurfaceSampler(pass);

  for (let y = 0; y < pass.height; y++) {
    for (let x = 0; x < pass.width; x++) {
      const sample = sampleAt(faceIds[pass.indexOf(x, y)], x, y);
      const shows = sample && sample.material.shading !== Shading.BACKDROP;
      pass.writePixel(x, y, shows ? packColor(colorOf(pass, sample).with(3, 1)) : pass.record.lighting.background);
    }
  }

  const marks = new Uint8Array(depths.length);
  for (const face of overlaysOf(pass)) {
    const { layer, blend, leastAlpha, stencil, stencilValue } = face.visible.part.material;
    scanFace(pass, face, (x, y, depth, coverage) => {
      const index = pass.indexOf(x, y);
      if (!(depth > depths[index])) return;
      if (stencil === Stencil.WRITE) marks[index] = stencilValue;
      if (stencil !== Stencil.NONE && stencil !== (marks[index] === stencilValue ? Stencil.EQUAL : Stencil.NOT_EQUAL))
        return;
      const sample = sampleAt(face.id, x, y);
      if (!sample) return;
      const color = colorOf(pass, sample);
      const alpha = color[3] * coverage;
      if (Math.round(255 * alpha) < leastAlpha) return;

      const [below, opaque] = [unpackColor(pass.readPixel(x, y)), color.with(3, 1)];
      if (layer === Layer.BLENDED) {
        const blended =
          blend === Blend.ADD ? below.map((value, i) => value + alpha * opaque[i]) : mixColors(below, opaque, alpha);
        pass.writePixel(x, y, packColor(blended));
        return;
      }
      pass.writePixel(x, y, packColor(opaque));
      depths[index] = depth;
      faceIds[index] = face.id;
    });
  }
}
