// `frusta/programs`: GLSL, compiled to the same SIMD code on every platform.
export { ProgramError } from '../shading/text/source.ts';
export { paintedImage } from './painted-image.ts';
export { glsl, type ProgramOptions } from './program.ts';
