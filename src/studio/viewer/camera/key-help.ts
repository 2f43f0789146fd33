import type { SceneEntry } from '../../../../scenes/entry.ts';
import { element } from '../../ui/element.ts';
import type { CameraMode } from './camera-mode.ts';

/** What each group of keys does. */
const HELP: Record<CameraMode, Record<string, string>> = {
  fly: {
    'W A S D': 'fly',
    'Q E': 'up, down',
    Drag: 'look',
    Shift: 'faster',
    Wheel: 'speed',
    'Double-click': 'go there',
    'I J K L': 'turn',
    'U O': 'roll',
    H: 'level',
    'Z X': 'zoom',
  },
  walk: {
    'W A S D': 'walk',
    Shift: 'run',
    Space: 'jump',
    Drag: 'look',
    Wheel: 'speed',
    'Double-click': 'go there',
    'Q E': 'taller, shorter',
  },
  orbit: {
    Drag: 'turn',
    'Right-drag': 'pan',
    Wheel: 'closer',
    'Double-click': 'orbit it',
    'A D I K': 'turn',
    'W S': 'closer',
    'Z X': 'zoom',
  },
};

const TOUCH_HELP: typeof HELP = {
  fly: { Left: 'thumb flies', Right: 'thumb looks', Pinch: 'zooms', 'Double-tap': 'goes there' },
  walk: { Left: 'thumb walks', Right: 'thumb looks', Pinch: 'zooms', 'Double-tap': 'goes there' },
  orbit: { Drag: 'turns', Pinch: 'zooms, pans', 'Double-tap': 'orbits it' },
};

/** A game's own keys, or else those of the camera's mode. Only a view of the user's own can be reset. */
export function keyHelp(mode: CameraMode | undefined, gameKeys: SceneEntry['keys'], isOwn: boolean): HTMLElement[] {
  const hasKeyboard = !matchMedia('(pointer: coarse) and (hover: none)').matches;
  const cameraHelp = mode && (hasKeyboard ? { ...HELP[mode], ...(isOwn && { R: 'reset' }) } : TOUCH_HELP[mode]);
  if (gameKeys && !hasKeyboard) return [];
  return (gameKeys ?? Object.entries(cameraHelp ?? {})).map(([keys, action]) =>
    element('li', {}, ...keys.split(' ').map((key) => (key === 'or' ? key : element('kbd', {}, key))), action),
  );
}
