// Everything exported here is also written out for the kernels, under the same name.
export * from './detail.ts';
export * from './entities.ts';
export * from './figures.ts';
export * from './filter.ts';
export * from './geometry.ts';
export * from './jobs.ts';
export * from './light.ts';
export * from './lighting.ts';
export * from './materials.ts';
export * from './pass.ts';
export * from './programs.ts';
export * from './radiance.ts';
export * from './redraw.ts';
export * from './scanning.ts';
export * from './scratch.ts';
export * from './shading.ts';
export * from './vectors.ts';
