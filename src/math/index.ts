// `frusta/math`. Angles are degrees, except in the functions of `elementary` that mirror `Math`.

export { FrustaError } from '../base/error.ts';
export type { Bounds } from './bounds.ts';
export * as bounds from './bounds.ts';
export { bresenhamLine } from './bresenham.ts';
export { bunemanRotation } from './buneman.ts';
export { type ClipBox, clipSegment, outcode } from './cohen-sutherland.ts';
export { type Color, linearToSrgb, srgbToLinear, toRgb } from './color.ts';
export { type Cmyk, cmykToRgb, cmyToRgb, type Hsv, hsvToRgb, rgbToCmy, rgbToCmyk, rgbToHsv } from './color-models.ts';
export { ddaLine } from './dda.ts';
export * as elementary from './elementary.ts';
export { fromHomogeneous, toHomogeneous } from './homogeneous.ts';
export { intersectLines, type LineIntersection } from './intersect-lines.ts';
export {
  intersectLinePlane,
  intersectPlanes,
  type LinePlaneIntersection,
  type NoCrossing,
  type PlaneIntersection,
} from './intersect-planes.ts';
export { intersectSegments, type SegmentIntersection } from './intersect-segments.ts';
export { distanceToLine, type Line, lineThrough, nearestOnLine, pointOnLine, type Segment } from './line.ts';
export type { Mat3 } from './mat3.ts';
export * as mat3 from './mat3.ts';
export type { Axis, Mat4, Pose } from './mat4.ts';
export * as mat4 from './mat4.ts';
export { MatrixStack } from './matrix-stack.ts';
export {
  type ParametricPlane,
  type Plane,
  planeFromNormal,
  planeFromParametric,
  planeThrough,
  pointOnPlane,
  sideOfPlane,
  signedDistance,
} from './plane.ts';
export * as pointInTriangle from './point-in-triangle.ts';
export { fromPolar, type Polar, toPolar } from './polar.ts';
export * from './projection.ts';
export type { Quat } from './quat.ts';
export * as quat from './quat.ts';
export { type Random, seededRandom } from './random.ts';
export { sineTableRotation } from './sine-table.ts';
export { solveLinear } from './solve-linear.ts';
export { clipPolygon } from './sutherland-hodgman.ts';
export { composeSteps, invertSteps, type TransformStep } from './transform-steps.ts';
export type { Vec2, Vec3, Vec4 } from './vec3.ts';
export * as vec3 from './vec3.ts';
