// `frusta/node`: scenes, models and pictures as files.

export { openEnvironment } from './files/open-environment.ts';
export { openModel } from './files/open-model.ts';
export { type OpenOptions, openScene } from './files/open-scene.ts';
export type { ReadOptions } from './files/read-source.ts';
export { saveImage, saveModel, savePng } from './files/save.ts';
