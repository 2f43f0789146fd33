// A scene file as it is written, with names and paths where a scene has the things themselves.
import { check, FieldError } from '../../description/check.ts';
import type { EnvironmentMap } from '../../description/environment-map.ts';
import type { MaterialDescription, TextureField } from '../../description/material.ts';
import type { Effect, SceneSystem } from '../../description/program.ts';
import type { Scene } from '../../description/scene.ts';
import type { ShapeDescription } from '../../description/shape.ts';
import type { TextureDescription } from '../../description/texture.ts';
import type { Source } from '../source.ts';
import { decodeText, firstLegacyLine } from '../text/decode-text.ts';
import { parseJson } from './parse-json.ts';
import { SCENE_VERSION, sceneFileSchema } from './scene-schema.ts';

export type ProgramEntry = { uniforms?: Record<string, unknown> } & ({ file: string } | { source: string | string[] });
export type ProgramReference = string | ProgramEntry;
export type TextureEntry = Omit<TextureDescription, 'image'> & {
  file?: string;
  camera?: string | number;
  program?: ProgramReference;
  size?: [number, number];
};
export type MaterialEntry = Omit<MaterialDescription, TextureField | 'program'> & {
  program?: ProgramReference;
} & Partial<Record<TextureField, string | TextureEntry>>;

export type Textured = { texture?: string | TextureEntry };

/** The fields of `laterReferenceEntries`, once they have passed it. */
export interface LaterEntries {
  paint: string | MaterialEntry;
  trail: Textured;
  text: string | { font?: string };
  children: EntityEntry[];
}

export interface EntityEntry extends Partial<Record<keyof LaterEntries, unknown>> {
  name?: unknown;
  parent?: string | number;
  mesh?: string | ShapeDescription;
  material?: string | MaterialEntry | (string | MaterialEntry)[];
  model?: string;
  camera?: { target?: unknown };
  particles?: Textured;
  sound?: { clip?: unknown };
}

export type WithReference<Holder> = Omit<Holder, 'program'> & { program: ProgramReference };

export type EnvironmentEntry = Omit<EnvironmentMap, 'image'> & { file: string };

export interface SceneFile {
  settings?: Omit<Scene['settings'], 'picture' | 'effects' | 'environmentMap'> & {
    environmentMap?: EnvironmentEntry | 'sky' | null;
    picture?: ProgramReference | null;
    effects?: WithReference<Effect>[];
  };
  programs?: Record<string, ProgramEntry>;
  systems?: WithReference<SceneSystem>[];
  meshes?: Record<string, ShapeDescription>;
  textures?: Record<string, TextureEntry>;
  materials?: Record<string, MaterialEntry>;
  entities: EntityEntry[];
}

export function parseSceneFile(source: Source): SceneFile {
  const json = parseJson(decodeText(source.bytes, source.name));
  const version = (json as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > SCENE_VERSION) {
    throw new FieldError(
      ['version'],
      `this is a version ${version} scene, and this Frusta reads up to version ${SCENE_VERSION}: update Frusta`,
    );
  }
  return check(sceneFileSchema, json) as SceneFile;
}

/** JSON is Unicode. A file that is not can still be read, but only by guessing its code page. */
export function encodingWarnings({ name, bytes }: Source): string[] {
  const line = firstLegacyLine(bytes);
  if (line === undefined) return [];
  return [`${name}: line ${line} is not UTF-8, and is read as Windows-1252: save the file as UTF-8`];
}
