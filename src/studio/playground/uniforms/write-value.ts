import type { TextChange } from '../editor/editor.ts';
import type { Project } from '../project/project.ts';
import type { Shader, Uniform, Value } from '../sandbox/protocol.ts';
import { changeOfValue, declarationsIn } from './declarations.ts';

/** A file of GLSL, or each template in a script. */
function textsIn(file: string, text: string): { offset: number; source: string }[] {
  if (file.endsWith('.glsl')) return [{ offset: 0, source: text }];
  return Array.from(text.matchAll(/`([^`]*)`/g), ({ 1: source, index }) => ({ offset: index + 1, source }));
}

/** The file may be ahead of the running shader by the values that sliders have just written. */
function withoutValues(source: string): string {
  const declarations = [...declarationsIn(source).values()].sort((a, b) => b.from - a.from);
  return declarations.reduce((text, { from, to }) => text.slice(0, from) + text.slice(to), source);
}

/** The change to a file that makes a value a uniform's own. There is none if the code would give it another. */
export function writingOf(
  { files }: Project,
  shader: Shader,
  { name, isAssigned }: Uniform,
  value: Value,
): [file: string, TextChange] | undefined {
  if (isAssigned) return undefined;
  const wanted = withoutValues(shader.source);
  const found = Object.entries(files).flatMap(([file, text]) =>
    textsIn(file, text)
      .filter(({ source }) => withoutValues(source) === wanted)
      .map((part) => ({ file, ...part })),
  );
  if (found.length !== 1) return undefined;
  const [{ file, offset, source }] = found;
  const declaration = declarationsIn(source).get(name);
  const change = declaration && changeOfValue(declaration, value);
  return change && [file, { ...change, from: offset + change.from, to: offset + change.to }];
}
