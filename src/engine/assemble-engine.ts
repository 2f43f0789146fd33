// What `createEngine` loads.
export { createWorld } from './create-world.ts';
export { Engine } from './engine.ts';
