/**
 * All of Pixi. It has to be the very module that the display imports: a bundler then gives a program that has a HUD the
 * whole library before the renderer starts, and a renderer cannot draw text, or anything else, that comes later.
 */
export const loadPixi = (): Promise<typeof import('pixi.js')> => import('pixi.js');
