// The fields that name files and were built in after the first release, so that a program may have them for its own.
import { check, FieldError, type Path, within } from '../../description/check.ts';
import { checkNesting, type SceneEntity } from '../../description/scene.ts';
import type { LookReader } from './look-reader.ts';
import { fontAt } from './read-assets.ts';
import type { References } from './references.ts';
import type { EntityEntry, LaterEntries } from './scene-file.ts';
import { laterReferenceEntries } from './scene-schema.ts';

interface Readers {
  references: References;
  looks: LookReader;
  entity(entry: EntityEntry, path: Path): Promise<SceneEntity>;
}

type Name = keyof LaterEntries;

const RESOLVERS: { [Key in Name]: (value: LaterEntries[Key], path: Path, readers: Readers) => Promise<unknown> } = {
  paint: (reference, path, { looks }) => looks.material(reference, path),
  trail: (trail, path, { looks }) => looks.textured(trail, path),
  text: async (text, path, { references }) =>
    typeof text === 'string' || text.font === undefined
      ? text
      : { ...text, font: await fontAt(references, text.font, [...path, 'font']) },
  async children(entries, path, readers) {
    within(path.slice(0, 3), () => checkNesting(path.length / 2));
    const children: SceneEntity[] = [];
    for (const [index, entry] of entries.entries()) children.push(await readers.entity(entry, [...path, index]));
    return children;
  },
};

async function resolve<Key extends Name>(name: Key, value: unknown, path: Path, readers: Readers): Promise<unknown> {
  try {
    within(path, () => check<unknown>(laterReferenceEntries[name], value));
    return await RESOLVERS[name](value as LaterEntries[Key], path, readers);
  } catch (error) {
    return error instanceof Error ? error : new FieldError(path, String(error));
  }
}

/** What each such field of an entry stands for, or the mistake in it. Neither matters if it is the program's own. */
export async function resolveLaterFields(
  entry: EntityEntry,
  path: Path,
  readers: Readers,
): Promise<Record<string, unknown> | undefined> {
  let resolved: Record<string, unknown> | undefined;
  for (const name of Object.keys(RESOLVERS) as Name[]) {
    if (entry[name] === undefined || entry[name] === null) continue;
    resolved = { ...resolved, [name]: await resolve(name, entry[name], [...path, name], readers) };
  }
  return resolved;
}
