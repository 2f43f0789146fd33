// From a user's text to its compiled routines, by way of the harness of its place.
import type { Build, ProgramPlace, Routine } from '../description/program.ts';
import { checkProgram, type Uniform } from '../shading/check/program.ts';
import { compile } from '../shading/compile.ts';
import { LIMITS, STEP_BUDGET } from '../shading/limits.ts';
import { parse } from '../shading/text/parse.ts';
import { checkLimit, fail, ProgramError, type SourceText } from '../shading/text/source.ts';
import type { DeclarationSyntax } from '../shading/text/syntax.ts';
import type { HarnessText } from './harnesses/common.ts';
import { MATERIAL } from './harnesses/material.ts';
import { PICTURE } from './harnesses/picture.ts';
import { columnsOf, systemHarness } from './harnesses/system.ts';
import { LIBRARY } from './library.ts';
import { encodeUniforms, wordsOf } from './uniforms.ts';

export interface ProgramBuild extends Build {
  readonly source: string;
  readonly place: ProgramPlace;
  /** Those that the text declares or mentions. */
  readonly uniforms: readonly Uniform[];
}

/** A picture's or a material's harness is the same each time. */
const parsed = new WeakMap<HarnessText, DeclarationSyntax[]>();

function buildRoutine(
  harness: HarnessText,
  source: SourceText,
  text: readonly DeclarationSyntax[],
  squares: boolean,
): [Routine, Uniform[]] {
  const declarations = parsed.get(harness) ?? parse({ name: 'the harness', text: harness.text, trusted: true });
  parsed.set(harness, declarations);
  const program = checkProgram(LIBRARY, { ...harness, declarations }, text);
  const { loops, ...compiled } = compile(program.entry('run'), text.at(-1)?.at ?? { source, offset: 0 }, { squares });
  const budget = STEP_BUDGET.toLocaleString('en-US');
  const blame = (fault: number): Error =>
    new ProgramError(loops[fault - 1], `this loop did not end within ${budget} steps`);
  return [{ ...compiled, blame }, program.uniforms];
}

function buildText(source: SourceText): ProgramBuild {
  const text = parse(source);
  const defines = (name: string): boolean =>
    text.some((node) => node.kind === 'function' && node.body && node.at.text === name);
  const words = new Set(source.text.match(/\w+/g));
  const hooks = Object.entries(MATERIAL).filter(([name]) => defines(name));
  const place = defines('mainImage') ? 'picture' : defines('update') && hooks.length === 0 ? 'system' : 'material';
  if (place === 'material' && hooks.length === 0)
    fail({ source, offset: 0 }, 'a program must define mainImage; or vertex, surface or finish; or update');
  const columns = place === 'system' ? columnsOf(text, (name) => words.has(name)) : [];
  const harnesses =
    place === 'material' ? hooks : [[place, place === 'picture' ? PICTURE : systemHarness(columns)] as const];

  const built = harnesses.map(([, harness]) => buildRoutine(harness, source, text, place === 'picture'));
  const [[, uniforms]] = built;
  return {
    source: source.text,
    place,
    routines: Object.fromEntries(harnesses.map(([name], index) => [name, built[index][0]])),
    columns,
    uniforms: uniforms.filter(
      ({ name, isOffered }) => !isOffered || words.has(name) || words.has('iChannelResolution'),
    ),
    uniformWords: wordsOf(uniforms),
    encode: (values) => encodeUniforms(uniforms, values),
  };
}

/** The latest builds, so that programs which differ only in their uniforms, or a scene that is read again, compile nothing. */
const recent = new Map<string, ProgramBuild>();
const MOST_RECENT = 32;

export function buildProgram(source: SourceText): ProgramBuild {
  const key = `${source.name}\n${source.text}`;
  try {
    const build = recent.get(key) ?? buildText(source);
    recent.delete(key);
    recent.set(key, build);
    if (recent.size > MOST_RECENT) recent.delete([...recent.keys()][0]);
    return build;
  } catch (error) {
    // Each limit on nesting holds by itself, and together they can still be too much for the stack.
    if (error instanceof RangeError || (error as Error).name === 'InternalError')
      checkLimit({ source, offset: 0 }, LIMITS['levels of nesting'] + 1, 'levels of nesting');
    throw error;
  }
}
