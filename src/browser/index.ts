// `frusta/browser`: an engine on a page. Importing it touches no DOM, so a game that uses it still runs in Node.

export { addHud, type Hud, type LabelOptions } from './hud.ts';
export { type MountOptions, mount, stageOf } from './mount.ts';
export type { Presenter } from './presenter.ts';
export { type ChosenSource, sourceFromFiles } from './source-from-files.ts';
export { type DownloadOptions, sourceFromUrl } from './source-from-url.ts';
export type { Resolution, Stage } from './stage.ts';
export { startLive } from './start-live.ts';
export { type GameStorage, storageOf } from './storage.ts';
