// `frusta/testing`: play a game in Node, under any test runner, and compare its frames with stored pictures.
export { type CompareOptions, compareImages, type ImageComparison } from '../formats/image/compare-images.ts';
export { expectImage, type MatchOptions } from './expect-image.ts';
export { type TestGame, testGame } from './test-game.ts';
