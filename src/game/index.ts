// `frusta/game`: timers, tweens, sound, replays, effects and loading. It is the same in Node and in a browser.
export { DEFAULT_BINDINGS } from '../../components/controls.ts';
export type { Mix, Pitch, Sound, Synth, Voice, Wave } from '../description/sound.ts';
export { type Replay, type ReplaySpan, readReplay, replayTicks } from '../formats/replay/replay.ts';
export { burst } from './burst.ts';
export { EASINGS, type Easing, type EasingName } from './easings.ts';
export { addEffect, type FramePixels } from './effect.ts';
export { type AssetKinds, type AssetRequest, type Assets, type LoadOptions, loadAssets } from './load-assets.ts';
export { isPaused, type PauseOptions, pause, resume } from './pause.ts';
export { ghostInput, type Playback, playReplay, type Recording, type RecordOptions, recordReplay } from './replay.ts';
export { shake } from './shake.ts';
export { type Mixer, mixerOf, playMusic, playSound, type SoundOptions, type Tuning, tuneSound } from './sound/play.ts';
export { after, type Cancel, every, type Owner } from './timers.ts';
export { type TweenOptions, tween } from './tween.ts';
