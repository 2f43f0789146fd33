/** All of Pixi. `mount` takes only the parts that it needs, so a page with no HUD does not pay for the rest. */
export const loadPixi = (): Promise<typeof import('pixi.js')> => import('./all-of-pixi.ts');
