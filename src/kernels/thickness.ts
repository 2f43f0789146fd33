import { MAX_THICKNESS, Material, Pass } from './generated/layout';

/** The width of the material's lines, or the size of its points, in the pass's pixels. */
export function thicknessOf(pass: Pass, material: Material): f32 {
  return min(max(material.strokeWidth * pass.thicknessScale, 1), <f32>MAX_THICKNESS);
}

/** How many pixels of their own slope the material's faces are pushed back by. */
export function depthOffsetOf(pass: Pass, material: Material): f32 {
  return pass.depthOffset + material.depthOffset * pass.thicknessScale;
}
