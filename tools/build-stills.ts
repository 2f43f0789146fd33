// Compiles the path tracer: its kernels and its GLSL.
import { mkdirSync, writeFileSync } from 'node:fs';
import { recordsWith } from '../src/programs/records.ts';
import * as shared from '../src/raster/layout/index.ts';
import { packBytes } from '../src/raster/packed-bytes.ts';
import { checkProgram } from '../src/shading/check/program.ts';
import { compile } from '../src/shading/compile.ts';
import { Library } from '../src/shading/library/library.ts';
import { parse } from '../src/shading/text/parse.ts';
import { SEPARATE, SMOOTH } from '../src/stills/glsl/denoise.ts';
import { LAMPS } from '../src/stills/glsl/lamps.ts';
import { PASS, SCATTER } from '../src/stills/glsl/scatter.ts';
import { STUDIO_MAP } from '../src/stills/glsl/studio.ts';
import * as layout from '../src/stills/layout/index.ts';
import { compileKernels, optimizeKernels } from './build-kernels.ts';
import { kernelLayout } from './kernel-layout.ts';

const STEPS = { scatter: SCATTER, pass: PASS, lamps: LAMPS, studio: STUDIO_MAP, separate: SEPARATE, smooth: SMOOTH };
const library = new Library(recordsWith(layout));

function compileStep(name: string, text: string): object {
  const source = { name: `the tracer's ${name}`, text, trusted: true };
  const block = checkProgram(library, { declarations: parse(source), offers: [] }).entry('run');
  const { bytes, pool, featurePlace, workspaceBytes, features } = compile(block, { source, offset: 0 });
  return { code: packBytes(bytes), words: [...pool], featurePlace, workspaceBytes, features };
}

/** Its records are built of the main kernels' own, which the sources that it shares with them name. */
function writeLayout(): void {
  const from = "from '../../generated/layout';\n";
  const records = Object.entries(shared).flatMap(([name, value]) => ('fields' in Object(value) ? name : []));
  const text = `import { ${records.join(', ')} } ${from}export * ${from}\n${kernelLayout(layout)}`;
  writeFileSync('src/kernels/stills/generated/layout.ts', text);
}

for (const folder of ['src/kernels/stills/generated', 'src/stills/generated']) mkdirSync(folder, { recursive: true });
const steps = Object.fromEntries(Object.entries(STEPS).map(([name, text]) => [name, compileStep(name, text)]));
writeLayout();
const binary = optimizeKernels(await compileKernels('src/kernels/stills/index.ts'), shared.CONSTANT_BYTES);
const kernels = { code: packBytes(binary), words: [], featurePlace: 0, workspaceBytes: 0, features: 0 };
writeFileSync('src/stills/generated/tracer-wasm.ts', `export default ${JSON.stringify({ ...steps, kernels })};\n`);
