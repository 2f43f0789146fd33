// Bambu Studio and OrcaSlicer keep names and colours in files of their own, and not in the model.
import type { Vec4 } from '../../math/vec3.ts';
import type { Archive } from '../archive/open-zip.ts';
import { decodeText } from '../text/decode-text.ts';
import { parseColor } from './paints.ts';
import { Tags } from './scan-tags.ts';

export interface Setting {
  name?: string;
  color?: Vec4;
}

export interface SlicerSettings {
  /** By an object's id, or by that and the id of one of its parts, as in `4/1`. */
  settings: ReadonlyMap<string, Setting>;
  /** The colour of each. A file counts them from 1. */
  filaments: readonly (Vec4 | undefined)[];
}

const NONE: SlicerSettings = { settings: new Map(), filaments: [] };

const OBJECTS = 'Metadata/model_settings.config';
const PROJECT = 'Metadata/project_settings.config';

function readSettings(objects: Uint8Array, project?: Uint8Array): SlicerSettings {
  const colors: string[] = (project && JSON.parse(decodeText(project)).filament_colour) ?? [];
  const filaments = Array.from(colors, (color) => parseColor(color));
  const settings = new Map<string, Setting>();
  let objectId: string | undefined;
  let setting: Setting = {};
  for (const tags = new Tags(OBJECTS, objects); tags.next(); ) {
    if (tags.name === 'object') objectId = tags.text('id');
    if (tags.name === 'object' || tags.name === 'part') {
      setting = {};
      settings.set(tags.name === 'part' ? `${objectId}/${tags.text('id')}` : `${objectId}`, setting);
    }
    if (tags.name !== 'metadata' || (tags.parent !== 'object' && tags.parent !== 'part')) continue;
    if (tags.text('key') === 'name') setting.name = tags.text('value');
    if (tags.text('key') === 'extruder') setting.color = filaments[tags.number('value') - 1];
  }
  return { settings, filaments };
}

/** These files follow no specification, so one that cannot be read costs only its names and colours. */
export function readSlicerSettings(archive: Archive, warn: (cause: string) => void): SlicerSettings {
  try {
    const objects = archive.get(OBJECTS)?.();
    return objects ? readSettings(objects, archive.get(PROJECT)?.()) : NONE;
  } catch {
    warn("the slicer's settings cannot be read, so its names and colours are left out");
    return NONE;
  }
}
