export { type CanonicalPyramid, canonicalPyramid, pyramidToBox } from './projection/canonical-volume.ts';
export { generalFormMatrix } from './projection/general-form.ts';
export { centerOfProjection, projectionMatrix, vanishingPoint, viewVolumeCorners } from './projection/matrix.ts';
export type { AxonometricFraming, CameraPreset, Framing } from './projection/presets.ts';
export * as cameraPresets from './projection/presets.ts';
export { type StereoEye, stereoEyes } from './projection/stereo.ts';
export * from './projection/types.ts';
export { windowToViewport } from './projection/viewport.ts';
export { zoomProjection } from './projection/zoom.ts';
