// `frusta/geometry`: bodies as plain data, and the functions that make, measure and query them.
export type { Brep, Vertices } from './brep.ts';
export { boundsOf, faceCorners, faceCount, packFaces, triangleCount, vertexCount } from './brep.ts';
export { type ArcLength, arcLengthOf } from './curves/arc-length.ts';
export { bezierCurve } from './curves/bezier.ts';
export { type Curve, tessellateCurve } from './curves/curve.ts';
export { bezierToHermite, type HermiteSpan, hermiteCurve, hermiteToBezier } from './curves/hermite.ts';
export { type NurbsCurveOptions, nurbsCurve } from './curves/nurbs.ts';
export { type SplineOptions, splineCurve } from './curves/spline.ts';
export { edgesOf, NO_EDGE } from './edges.ts';
export { parseFormula } from './formula.ts';
export { mergeBreps } from './merge-breps.ts';
export { faceNormals, facet, withNormals } from './normals.ts';
export { polyline } from './polyline.ts';
export type {
  BoxOptions,
  ConeOptions,
  CylinderOptions,
  DiskOptions,
  PlaneOptions,
  SphereOptions,
  TorusOptions,
} from './primitives.ts';
export { box, cone, cylinder, disk, plane, sphere, torus } from './primitives.ts';
export { csg } from './solids/csg.ts';
export { type CsgOperation, type CsgTree, difference, intersection, union } from './solids/csg-tree.ts';
export { type Contour, extrude } from './solids/extrude.ts';
export { extrudeText, type TextOptions } from './solids/extrude-text.ts';
export { type Font, readFont } from './solids/font.ts';
export {
  bezierSurface,
  type ControlNet,
  type NurbsSurfaceOptions,
  nurbsSurface,
  tessellateNet,
} from './surfaces/patches.ts';
export { graphSurface, parametricSurface, type Surface } from './surfaces/surface.ts';
export { type TessellationOptions, tessellateSurface } from './surfaces/tessellate-surface.ts';
export { type Adjacency, adjacencyOf, areaOf, isClosed, isConvex, volumeOf } from './topology.ts';
export { transformBrep } from './transform-brep.ts';
export { type Triangles, triangulate } from './triangulate.ts';
