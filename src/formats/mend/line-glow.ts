import type { MaterialDescription } from '../../description/material.ts';
import { type Color, linearToSrgb, srgbToLinear, toRgb } from '../../math/color.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { canBeLit } from '../mesh/plain-material.ts';
import { type Body, materialsOf } from './bodies.ts';

const addLight = (encoded: number, light: number): number => linearToSrgb(Math.min(srgbToLinear(encoded) + light, 1));

function addGlow(body: Body): Body {
  const [{ mesh }, [material]] = [body, materialsOf(body)];
  const { emission = 0, emissionStrength = 1, emissionMap, ...plain } = material;
  const glow = toRgb(emission).map((channel) => srgbToLinear(channel) * emissionStrength);
  if (glow.every((channel) => channel === 0)) return body;
  const { diffuse = 0.8, texture, vertexColors } = plain;
  const glowing = (color: Color): Vec3 => {
    const [r, g, b] = toRgb(color).map((channel, i) => addLight(channel, glow[i]));
    return [r, g, b];
  };

  if (mesh.colors && vertexColors) {
    const colors = mesh.colors.map((value, i) => (i % 4 < 3 ? addLight(value, glow[i % 4]) : value));
    return { ...body, mesh: { ...mesh, colors }, material: plain };
  }
  // A map runs from the colour where it is black to the sum where it is white. With both, the glow is taken as even.
  const map = texture ?? emissionMap;
  const look: MaterialDescription = map
    ? { texture: map, textureMode: 'blend', diffuse: texture ? glowing(0) : diffuse, textureColor: glowing(diffuse) }
    : { diffuse: glowing(diffuse) };
  return { ...body, material: { ...plain, ...look } };
}

/** Lines and points without normals are unlit, which shows `diffuse` alone. Their emission is added to it. */
export function keepLineGlow(body: Body): Body {
  if (canBeLit(body.mesh)) return body;
  const variants = body.variants?.map((material) => addGlow({ ...body, material }).material ?? material);
  return { ...addGlow(body), variants };
}
