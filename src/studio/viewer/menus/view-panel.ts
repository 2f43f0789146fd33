import type { Engine } from 'frusta';
import type { Stage } from 'frusta/browser';
import { readPreference, writePreference } from '../../preferences.ts';
import { button, toggle } from '../../ui/controls.ts';
import { element } from '../../ui/element.ts';
import type { Cockpit } from '../camera/cockpit.ts';
import type { Rest } from '../rest/rest.ts';

/** What the View menu works on. */
export interface Viewing {
  engine: Engine;
  stage: Stage;
  cockpit: Cockpit;
  rest: Rest;
  statistics: { visible: boolean };
}

/** A game has a HUD of its own, so whether it shows the statistics is a choice of its own. */
const statisticsPreference = (isGame: boolean): 'statistics' | 'gameStatistics' =>
  isGame ? 'gameStatistics' : 'statistics';

export function applyPreferences({ stage, statistics, cockpit }: Viewing, isGame: boolean): void {
  stage.resolution = readPreference('resolution') === 'auto' ? 'auto' : 1;
  statistics.visible = readPreference(statisticsPreference(isGame)) === 'on';
  cockpit.keys.hidden = readPreference('keys') === 'off';
}

export function viewPanel({ engine, stage, cockpit, rest, statistics }: Viewing, isGame: boolean): HTMLElement[] {
  const { pilot, keys } = cockpit;
  const moves = [button('Reset view', () => pilot.reset()), button('Level', () => pilot.level())];
  return [
    ...(cockpit.isOwn ? [element('div', { className: 'buttons' }, ...moves)] : []),
    toggle('Always full resolution', stage.resolution !== 'auto', (on) => {
      stage.resolution = on ? 1 : 'auto';
      writePreference('resolution', on ? 'full' : 'auto');
    }),
    toggle('Best quality at rest', readPreference('best') === 'on', (on) => {
      writePreference('best', on ? 'on' : 'off');
      rest.wake();
    }),
    toggle('Smooth edges', engine.settings.antialias, (antialias) => engine.configure({ antialias })),
    toggle('Capture the mouse on click', stage.pointerLock, (on) => {
      stage.pointerLock = on;
    }),
    toggle('Statistics', statistics.visible, (on) => {
      statistics.visible = on;
      writePreference(statisticsPreference(isGame), on ? 'on' : 'off');
      rest.repaint();
    }),
    toggle('Key help', !keys.hidden, (on) => {
      keys.hidden = !on;
      writePreference('keys', on ? 'on' : 'off');
    }),
  ];
}
