// A module hook that keeps Binaryen and AssemblyScript from tsx, which takes a quarter of a minute to rewrite them.
import { readFileSync } from 'node:fs';

const HUGE = /\/node_modules\/(?:binaryen\/index|assemblyscript\/dist\/\w+)\.js$/;

export const load = (url, context, next) =>
  HUGE.test(url) ? { format: 'module', source: readFileSync(new URL(url)), shortCircuit: true } : next(url, context);
