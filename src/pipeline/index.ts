// `frusta/pipeline`: the buffers between the systems, for writing a variant of one and for looking inside a frame.
export { drawnMatrixOf, writeDrawnMatrix } from '../../components/transform.ts';
export type { View } from '../../components/world.ts';
export { clipSpaceVertices } from '../../systems/clip/clip-space.ts';
export { meshEntitiesOf } from '../../systems/cull/mesh-entities.ts';
export { type ScreenFace, scanFace, screenFaces, type VisitPixel } from '../../systems/depth/scan.ts';
export { samplesAround, toScreen } from '../../systems/project/plain.ts';
export type { LightShare } from '../../systems/shade/plain-light.ts';
export { writeLighting } from '../../systems/view/lighting.ts';
export { depthImage, normalImage } from '../engine/channels.ts';
export type { BoundingSphere, Cluster, Part } from '../raster/assets/part.ts';
export {
  type Attribute,
  attributeOf,
  type Box,
  boxAround,
  type Candidate,
  type Cut,
  type Face,
  faceIdOf,
  facesOf,
  modelViewOf,
  type Projected,
  partsOf,
  readBin,
  readCut,
  readProjected,
  readVisible,
  type ScreenVertex,
  type Visible,
  visibleAt,
  writeCuts,
  writeModelView,
  writeProjected,
  writeVisible,
} from '../raster/buffers/index.ts';
export { BACK_FACE, FACE_ID_BITS, Layer, NO_FACE, Primitive, Side, SUBPIXELS, TILE } from '../raster/layout/index.ts';
export type { Pass } from '../raster/pass.ts';
export { packColor } from '../raster/surface.ts';
export { type ClippedCluster, inspectClip } from './inspect-clip.ts';
export { type CulledCluster, clusterNumberOf, type Fate, inspectCull } from './inspect-cull.ts';
export { type Fragment, fragmentsAt, overdrawOf } from './inspect-fragments.ts';
export { inspectPixel, type PixelReport } from './inspect-pixel.ts';
export { timeTiles } from './time-tiles.ts';
export { type ClipStep, traceClip } from './trace-clip.ts';
export { type Space, traceVertex, type VertexStop } from './trace-vertex.ts';
