import type { AnimationDescription, Engine } from 'frusta';
import { stageOf } from 'frusta/browser';
import type { AnimationClip } from 'frusta/formats';
import type { SceneEntry } from '../../../scenes/entry.ts';
import { SCENE_GROUPS } from '../../../scenes/index.ts';
import { chooser } from '../ui/controls.ts';
import { element } from '../ui/element.ts';
import { eachFrame } from '../ui/frames.ts';
import type { Opened } from './opened.ts';
import type { Opener } from './opener.ts';

const FADE_SECONDS = 0.3;

export interface ScenePicker {
  list: HTMLSelectElement;
  show(opened?: Opened): void;
}

export function scenePicker(onPick: (entry: SceneEntry) => void): ScenePicker {
  const entries = Object.values(SCENE_GROUPS).flat();
  const file = element('option', { value: '', disabled: true, hidden: true });
  const groups = Object.entries(SCENE_GROUPS).map(([label, group]) =>
    element(
      'optgroup',
      { label },
      ...group.map(({ name, title, description }) => element('option', { value: name, title: description }, title)),
    ),
  );
  const list = element('select', { ariaLabel: 'Scene', className: 'scenes' }, ...groups, file);
  list.onchange = () => onPick(entries[list.selectedIndex]);
  return {
    list,
    show(opened) {
      file.textContent = opened?.title ?? '';
      list.value = opened?.entry?.name ?? '';
      list.title = opened?.entry?.description ?? '';
    },
  };
}

/** Lists the scene files and models that were given together, if there were several. */
export function fileChooser(opener: Opener): HTMLElement[] {
  const { chosen } = opener;
  if (!chosen || chosen.paths.length < 2) return [];
  const { path, paths } = chosen;
  return [chooser('File', paths, paths.indexOf(path), (place) => opener.neighbor(chosen, paths[place]))];
}

export const clipNames = (clips: readonly AnimationClip[]): string[] =>
  clips.map(({ name }, place) => name || `Clip ${place + 1}`);

export function placeOfClip(clips: readonly AnimationClip[], { clip = 0 }: AnimationDescription = {}): number {
  return typeof clip === 'number'
    ? clip
    : Math.max(
        clips.findIndex(({ name }) => name === clip),
        0,
      );
}

/** Plays the clips of the scene's first animated model. A scene with none gets no chooser. */
export function clipChooser(engine: Engine): HTMLElement[] {
  const entity = engine.entities.find((candidate) => candidate.get('animation'));
  const clips = entity?.get('model')?.animations;
  if (!entity || !clips) return [];
  const playing = (): number => placeOfClip(clips, entity.alive ? entity.get('animation') : undefined);
  const list = chooser('Animation', clipNames(clips), playing(), (clip) => {
    // In a pause, a fade would never begin.
    if (entity.alive) entity.set({ animation: { clip, fade: stageOf(engine)?.paused ? 0 : FADE_SECONDS } });
  });
  // The inspector chooses clips too.
  eachFrame(list, () => {
    if (list.selectedIndex !== playing()) list.selectedIndex = playing();
  });
  return [list];
}

/** Dresses the scene's first model that has variants of its materials. */
export function variantChooser(engine: Engine): HTMLElement[] {
  const entity = engine.entities.find((candidate) => candidate.get('model')?.variants?.length);
  const names = entity?.get('model')?.variants;
  if (!entity || !names) return [];
  const worn = entity.get('variant') ?? -1;
  const wear = (place: number): void => {
    if (entity.alive) entity.set({ variant: place > 0 ? place - 1 : null });
  };
  return [
    chooser('Materials', ['Original', ...names], 1 + (typeof worn === 'number' ? worn : names.indexOf(worn)), wear),
  ];
}
