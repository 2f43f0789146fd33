export { type RefineOptions, refine } from './refine.ts';
