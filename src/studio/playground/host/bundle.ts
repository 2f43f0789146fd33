import { transform } from 'sucrase';
import type { Project } from '../project/project.ts';
import type { Bundle, Mistake } from '../sandbox/protocol.ts';

/** Sucrase leaves every line where it was. It reads plain JavaScript too, so a slip in either costs no sandbox. */
function withoutTypes(file: string, text: string): string {
  if (!/\.[jt]s$/.test(file)) return text;
  return transform(text, { transforms: file.endsWith('.ts') ? ['typescript'] : [], disableESTransforms: true }).code;
}

/** A project as a sandbox takes it, or its first mistake of syntax. */
export function bundleOf({ main, files, tunings }: Project): Bundle | Mistake {
  const bundle: Bundle = { main, files: {}, tunings };
  for (const [file, text] of Object.entries(files)) {
    try {
      bundle.files[file] = withoutTypes(file, text);
    } catch (error) {
      const { message, loc = { line: 1 } } = error as Error & { loc?: { line: number; column?: number } };
      return { message: message.replace(/ \(\d+:\d+\)$/, ''), place: { file, line: loc.line, column: loc.column } };
    }
  }
  return bundle;
}

/** As `bundleOf`, where a mistake cannot be marked. */
export function checkedBundleOf(project: Project): Bundle {
  const bundle = bundleOf(project);
  if ('message' in bundle) throw new Error(`${bundle.place?.file}:${bundle.place?.line}: ${bundle.message}`);
  return bundle;
}
