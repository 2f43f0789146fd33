import { javascript, javascriptLanguage, typescriptLanguage } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import { LanguageSupport, type LRLanguage, StreamLanguage } from '@codemirror/language';
import { shader } from '@codemirror/legacy-modes/mode/clike';
import type { Extension } from '@codemirror/state';
import { parseMixed } from '@lezer/common';

const GLSL_MARK = '/* glsl */ ';
const glsl = StreamLanguage.define(shader);

/** A template that has the mark before it is GLSL, as the scenes write it. */
const glslInTemplates = parseMixed(({ name, from, to }, input) =>
  name === 'TemplateString' && to - from > 2 && input.read(Math.max(from - GLSL_MARK.length, 0), from) === GLSL_MARK
    ? { parser: glsl.parser, overlay: [{ from: from + 1, to: to - 1 }] }
    : null,
);

const withGlsl = (language: LRLanguage): Extension =>
  new LanguageSupport(language.configure({ wrap: glslInTemplates }), javascript().support);

export function languageOf(file: string): Extension {
  if (file.endsWith('.glsl')) return glsl;
  if (file.endsWith('.json')) return json();
  return withGlsl(file.endsWith('.ts') ? typescriptLanguage : javascriptLanguage);
}
