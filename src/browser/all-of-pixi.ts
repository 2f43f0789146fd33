// What a HUD loads. Were it to import Pixi's own index, which `display.ts` imports too, a bundler would put all of Pixi
// where every page downloads it: half a megabyte more.
export * from 'pixi.js';
