// What the games' tests share. Call `openArcade` at the top of a test file: its site and browser end with it.
import { readFileSync } from 'node:fs';
import { readReplay } from 'frusta/game';
import { type TestGame, testGame } from 'frusta/testing';
import { expect, onTestFinished } from 'vitest';
import { launchBrowser, type OpenPage, openPage, serveSite } from '../support/browser.ts';
import { finalFrame } from './page/final-frame.ts';

const VIEWPORT = { width: 320, height: 180 };

/** Sets up scenes/games/NAME in Node, until the test ends. */
export async function startGame(name: string): Promise<TestGame> {
  const game = await testGame((await import(`../../scenes/games/${name}/index.ts`)).default, VIEWPORT);
  onTestFinished(() => game.dispose());
  return game;
}

export async function openArcade() {
  const [site, browser] = await Promise.all([serveSite('test/games/page'), launchBrowser()]);

  /** Mounts a game in Chromium on the manual clock, until the test ends. The page has `frusta.engine` and `frusta.stage`. */
  async function openGame(name: string): Promise<OpenPage> {
    const options = { manualClock: true, viewport: VIEWPORT };
    const opened = await openPage(browser, `${site.isolatedUrl}?game=${name}`, options);
    onTestFinished(() => opened.page.close());
    return opened;
  }

  /**
   * Replays a run from the title screen, headless on one thread and mounted in Chromium on several, and expects the same
   * final frame. Returns both games as the run left them.
   */
  async function expectSameFinalFrame(name: string, file: string | URL): Promise<OpenPage & { game: TestGame }> {
    const replay = readReplay({ name: String(file), bytes: readFileSync(file) });
    const [game, { page, faults }] = await Promise.all([startGame(name), openGame(name)]);
    const inNode = await finalFrame(game.engine, replay);
    const inChromium = await page.evaluate((replay) => frusta.finalFrame(frusta.engine, replay), replay);
    expect(inNode.colors).toBeGreaterThan(200);
    expect(inChromium).toEqual(inNode);
    expect([...faults, ...(await page.evaluate(() => frusta.errors))]).toEqual([]);
    return { game, page, faults };
  }

  return { openGame, expectSameFinalFrame };
}
