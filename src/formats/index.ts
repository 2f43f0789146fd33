// `frusta/formats`: readers and writers. They take and give bytes, and do no I/O.
export { type ModelMeasures, measureModel } from '../animation/measure-model.ts';
export type { AnimationChannel, AnimationClip, Model, ModelNode, MorphTarget, Skin } from '../description/model.ts';
export type { Scene } from '../description/scene.ts';
export type { StagingOptions, UpAxis, ViewAngles, ViewSide } from '../staging/options.ts';
export { readSceneOrModel } from '../staging/read-scene-or-model.ts';
export { stageModel } from '../staging/stage-model.ts';
export { readEnvironment } from './environment/read-environment.ts';
export { readImage } from './image/read-image.ts';
export { type ImageFormat, type ImageOptions, writeImage } from './image/write-image.ts';
export { writePng } from './image/write-png.ts';
export { isSceneFile, readModel } from './read-model.ts';
export { readScene } from './scene/read-scene.ts';
export type { Source } from './source.ts';
export { type WritableFormat, type WriteOptions, writeModel } from './write-model.ts';
