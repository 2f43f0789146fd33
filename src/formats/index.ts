// `frusta/formats`: readers and writers. They take and give bytes, and do no I/O.
export { type ModelMeasures, measureModel } from './animation/measure-model.ts';
export { readImage } from './image/read-image.ts';
export { writePng } from './image/write-png.ts';
export type { AnimationChannel, AnimationClip, Model, ModelNode, MorphTarget, Skin, Source } from './model.ts';
export { isSceneFile, readModel } from './read-model.ts';
export { readScene } from './scene/read-scene.ts';
export { readSceneOrModel } from './scene/read-scene-or-model.ts';
export type { Scene } from './scene/scene.ts';
export { stageModel } from './scene/stage-model.ts';
export type { StagingOptions, UpAxis, ViewAngles, ViewSide } from './scene/stage-options.ts';
export { type WritableFormat, writeModel } from './write-model.ts';
