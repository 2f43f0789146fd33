// Finds the line of a file that a message is about.
import type { Mark } from '../editor/editor.ts';
import type { Project } from '../project/project.ts';
import type { Mistake, Place } from '../sandbox/protocol.ts';
import { fieldInCall, fieldInJson, pathAtStartOf } from './fields.ts';

type ShaderPlace = NonNullable<Mistake['inShader']>;

function placeAt(file: string, text: string, offset: number | undefined): Required<Place> | undefined {
  if (offset === undefined || offset < 0) return undefined;
  const above = text.slice(0, offset).split('\n');
  return { file, line: above.length, column: above[above.length - 1].length + 1 };
}

/** Where a line and a column of `part` are, in the first file that holds it. */
function placeInPart({ files }: Project, part: string, line: number, column: number): Place | undefined {
  const [file, text] = Object.entries(files).find(([, text]) => part.trim() && text.includes(part)) ?? ['', ''];
  const start = file ? placeAt(file, text, text.indexOf(part)) : undefined;
  return start && { file, line: start.line + line - 1, column: line > 1 ? column : start.column + column - 1 };
}

function placeOfShader({ file: name, line, column = 1, source }: ShaderPlace, project: Project): Place | undefined {
  const { main, files } = project;
  if (files[name] === source) return { file: name, line, column };
  // One that is written into a scene file has its field for a name, and may be a list of lines.
  const field = main.endsWith('.json') ? fieldInJson(files[main], [...pathAtStartOf(name), line - 1]) : undefined;
  return (
    placeAt(main, files[main], field) ??
    placeInPart(project, source, line, column) ??
    // It was put together from pieces, but the line itself may be somewhere.
    placeInPart(project, source.split('\n')[line - 1] ?? '', 1, column)
  );
}

/** A scene file's reader names the field, or else the line. */
function markInSceneFile(severity: Mark['severity'], whole: string, { main: file, files }: Project): Mark {
  const message = whole.startsWith(`${file}: `) ? whole.slice(file.length + 2) : whole;
  const [, line, column, complaint] = /^line (\d+), column (\d+): (.*)/s.exec(message) ?? [];
  if (complaint) return { severity, message: complaint, place: { file, line: Number(line), column: Number(column) } };
  const field = placeAt(file, files[file], fieldInJson(files[file], pathAtStartOf(message)));
  return { severity, message, place: field ?? (severity === 'error' ? { file, line: 1 } : undefined) };
}

export function locate(severity: Mark['severity'], { message, place, inShader }: Mistake, project: Project): Mark {
  if (inShader) return { severity, message, place: placeOfShader(inShader, project) ?? place };
  if (!place)
    return project.main.endsWith('.json') ? markInSceneFile(severity, message, project) : { severity, message };
  // A stack trace leads to the call that was refused, and the message from there to the field.
  const text = project.files[place.file] ?? '';
  const field = place.column ? undefined : fieldInCall(text, place.line, pathAtStartOf(message));
  return { severity, message, place: placeAt(place.file, text, field) ?? place };
}
