import { under } from '../../description/check.ts';
import type { EnvironmentMap } from '../../description/environment-map.ts';
import type { Settings } from '../../description/settings.ts';
import { readEnvironment } from '../environment/read-environment.ts';
import type { ProgramReader } from './program-reader.ts';
import type { References } from './references.ts';
import type { EnvironmentEntry } from './scene-file.ts';

/** Unlike a texture, it is not left out when it cannot be read: it may be all the light that the scene has. */
async function readMap(references: References, { file, ...rest }: EnvironmentEntry): Promise<EnvironmentMap> {
  try {
    return { image: await readEnvironment(await references.open(file, 'environment')), ...rest };
  } catch (error) {
    throw under(['settings', 'environmentMap'], error);
  }
}

export async function readSettings(references: References, programs: ProgramReader): Promise<Partial<Settings>> {
  const { picture, effects, environmentMap: map, ...plain } = references.file.settings ?? {};
  const settings: Partial<Settings> = plain;
  if (picture !== undefined)
    settings.picture = picture === null ? null : await programs.read(picture, 'picture', ['settings', 'picture']);
  if (effects) settings.effects = await programs.readIn(effects, 'picture', ['settings', 'effects']);
  if (map !== undefined) settings.environmentMap = map === null || map === 'sky' ? map : await readMap(references, map);
  return settings;
}
