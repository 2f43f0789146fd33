// Compiles the `pbr` model, so that an engine has it without the compiler.
import { mkdirSync, writeFileSync } from 'node:fs';
import { LIBRARY } from '../src/programs/library.ts';
import { COLOR } from '../src/programs/pbr/color.ts';
import { ENVIRONMENT, IN_STUDIO, VIEW } from '../src/programs/pbr/environment.ts';
import { LIGHT } from '../src/programs/pbr/light.ts';
import { REFRACTION } from '../src/programs/pbr/refraction.ts';
import { SMOOTHING } from '../src/programs/pbr/smoothing.ts';
import { SURFACE } from '../src/programs/pbr/surface.ts';
import { packBytes } from '../src/raster/packed-bytes.ts';
import { checkProgram } from '../src/shading/check/program.ts';
import { compile } from '../src/shading/compile.ts';
import { parse } from '../src/shading/text/parse.ts';

const STEPS = {
  surface: SURFACE,
  smoothing: SMOOTHING,
  view: VIEW,
  studio: IN_STUDIO,
  environment: ENVIRONMENT,
  light: LIGHT,
  color: COLOR,
  refraction: REFRACTION,
};

const compiled = Object.entries(STEPS).map(([name, text]) => {
  const source = { name: `pbr's ${name}`, text, trusted: true };
  const block = checkProgram(LIBRARY, { declarations: parse(source), offers: [] }).entry('run');
  return { name, ...compile(block, { source, offset: 0 }) };
});

// The steps have much in common, so they are packed as one.
const code = packBytes(Buffer.concat(compiled.map(({ bytes }) => bytes)));
let end = 0;
const steps = compiled.map(({ name, bytes, pool, featurePlace, workspaceBytes, features }) => {
  end += bytes.length;
  return { name, start: end - bytes.length, end, words: [...pool], featurePlace, workspaceBytes, features };
});

mkdirSync('src/raster/generated/pbr', { recursive: true });
writeFileSync('src/raster/generated/pbr/compiled.ts', `export default ${JSON.stringify({ code, steps })};\n`);
