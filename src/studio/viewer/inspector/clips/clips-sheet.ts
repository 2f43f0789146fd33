import type { AnimationDescription, Entity } from 'frusta';
import type { AnimationClip } from 'frusta/formats';
import { button, chooser } from '../../../ui/controls.ts';
import { element } from '../../../ui/element.ts';
import { eachFrame } from '../../../ui/frames.ts';
import { clipNames, placeOfClip } from '../../choosers.ts';
import type { Inspection } from '../context.ts';
import { field, slider } from '../controls.ts';
import { titleOf } from '../nodes/outline.ts';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2];
/** How many steps the scrubber has, whatever a clip's length. */
const STEPS = 200;

const clipsOf = (entity: Entity): readonly AnimationClip[] => (entity.alive && entity.get('model')?.animations) || [];

/** How far through its clip a playback is, from 0 to 1. A blend counts cycles, where a clip counts seconds. */
function shareOf({ time = 0, loop, blend }: AnimationDescription, duration: number): number {
  const cycles = blend ? time : time / duration || 0;
  return loop ? cycles - Math.floor(cycles) : Math.min(Math.max(cycles, 0), 1);
}

function player({ cockpit, stage, rest }: Inspection, entity: Entity): HTMLElement {
  const clips = clipsOf(entity);
  const playing = (): AnimationDescription | undefined => (entity.alive ? entity.get('animation') : undefined);
  const isHeld = (): boolean => stage.paused || !playing()?.speed;
  let speed = playing()?.speed || 1;

  function play(animation: AnimationDescription): void {
    if (entity.alive) entity.set({ animation });
    // A morph moves no entity, so the rest would be slow to notice it.
    rest.wake();
    show();
  }

  /** One that looped would show its start at its end. */
  const holdAt = (share: number): void =>
    play({ clip: list.selectedIndex, time: share * clips[list.selectedIndex].duration, speed: 0, loop: false });

  const list = chooser('Clip', clipNames(clips), 0, (clip) => (isHeld() ? holdAt(0) : play({ clip, speed })));
  const seconds = (step: number): string => `${((step / STEPS) * clips[list.selectedIndex].duration).toFixed(2)} s`;
  const scrubber = slider('Time', [0, STEPS, 1], seconds, (step) => holdAt(step / STEPS));
  const toggle = button('', () => {
    const wasHeld = isHeld();
    if (wasHeld && stage.paused) cockpit.setPaused(false);
    play(wasHeld ? { clip: list.selectedIndex, speed } : { speed: 0 });
  });
  const speedNames = SPEEDS.map((factor) => `${factor} ×`);
  const speeds = chooser('Speed', speedNames, SPEEDS.indexOf(SPEEDS.includes(speed) ? speed : 1), (place) => {
    speed = SPEEDS[place];
    if (playing()?.speed) play({ speed });
  });

  function show(): void {
    const animation = playing() ?? {};
    const [place, words] = [placeOfClip(clips, animation), isHeld() ? 'Play' : 'Hold'];
    if (list.selectedIndex !== place) list.selectedIndex = place;
    if (toggle.textContent !== words) toggle.textContent = words;
    scrubber.show(STEPS * shareOf(animation, clips[place].duration));
  }

  const rows = [field('Clip', list), scrubber.row, field('Speed', speeds)];
  const root = element('div', {}, ...rows, element('div', { className: 'buttons' }, toggle));
  show();
  eachFrame(root, show);
  return root;
}

/** Plays and scrubs the clips of any model of the scene. There is no such sheet if none has any. */
export function clipsSheet(inspection: Inspection): HTMLElement | undefined {
  const models = inspection.engine.entities.filter((entity) => clipsOf(entity).length > 0);
  if (models.length === 0) return undefined;
  let current = player(inspection, models[0]);
  const list = chooser('Model', models.map(titleOf), 0, (place) => {
    const next = models[place].alive ? player(inspection, models[place]) : element('p', {}, 'This model has gone.');
    current.replaceWith(next);
    current = next;
  });
  return element('div', {}, ...(models.length > 1 ? [field('Model', list)] : []), current);
}
