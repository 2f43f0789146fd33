import type { Project } from '../project/project.ts';
import type { Shader, ShaderEdit } from '../sandbox/protocol.ts';

/** Where a shader's text stands as it is: as a whole file, or as a whole template. */
function offsetOfShader(source: string, file: string, text: string): number {
  if (file.endsWith('.glsl')) return text === source ? 0 : -1;
  const template = `\`${source}\``;
  const offset = text.indexOf(template);
  return offset >= 0 && offset === text.lastIndexOf(template) ? offset + 1 : -1;
}

function editedSource(source: string, file: string, before: string, after: string): string | undefined {
  const offset = offsetOfShader(source, file, before);
  if (offset < 0) return undefined;
  const [head, tail] = [before.slice(0, offset), before.slice(offset + source.length)];
  if (after.length < head.length + tail.length || !after.startsWith(head) || !after.endsWith(tail)) return undefined;
  const edited = after.slice(head.length, after.length - tail.length);
  return offset > 0 && /[`\\]|\$\{/.test(edited) ? undefined : edited;
}

/**
 * The change from one version to another as new texts for running shaders, which then go on with no restart. There is
 * none if anything else has changed.
 */
export function shaderEdits(before: Project, after: Project, shaders: readonly Shader[]): ShaderEdit[] | undefined {
  if (before.main !== after.main || String(Object.keys(before.files)) !== String(Object.keys(after.files)))
    return undefined;
  const edits: ShaderEdit[] = [];
  for (const [file, text] of Object.entries(after.files)) {
    if (text === before.files[file]) continue;
    const edited = shaders.flatMap(({ key, source: old }) => {
      const source = editedSource(old, file, before.files[file], text);
      return source === undefined ? [] : [{ key, source, old }];
    });
    const isPartOfAnother = edited.some(({ old }) =>
      shaders.some(({ source }) => source !== old && source.includes(old)),
    );
    if (edited.length === 0 || isPartOfAnother) return undefined;
    edits.push(...edited.map(({ key, source }) => ({ key, source })));
  }
  return edits;
}
