// The records of the path tracer. As in src/raster/layout, all that is exported here is written out for its kernels.
export * from './film.ts';
export * from './paths.ts';
export * from './scenery.ts';
export * from './still.ts';
export * from './tree.ts';
