// The browser's side of the benchmark. Node gives the commands, and all timing is done in here.
import { createEngine, type Engine, type Scene } from 'frusta';
import { mount } from 'frusta/browser';
import { stressScene } from 'frusta/experiments';
import { glsl } from 'frusta/programs';
import { frameOf, SIZE, timed, turnOf } from '../harness/turns.ts';
import { directorsOf } from '../peers/director.ts';
import type { ThreeRenderer } from '../peers/three/canvas.ts';
import { contentRenderer } from '../peers/three/content.ts';
import { threeRenderer } from '../peers/three/renderer.ts';
import { paintWithWebGl, webGlRenderer } from '../peers/web-gl.ts';
import { CONTENT, sceneOfContent } from '../subjects/content.ts';
import { pbrScene } from '../subjects/pbr.ts';
import { turningTerrain } from '../subjects/terrain.ts';
import { type Settled, settle } from './settle.ts';

/** Frames after mounting that are not timed. */
const LEAD_IN = 3;
const SETTLING_MS = 500;

let engine: Engine;
let peers: ThreeRenderer[] = [];

const sceneOf = (name: string, scale: number): Scene => (name === 'pbr' ? pbrScene() : stressScene(name, { scale }));
const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

function toBase64(bytes: Uint8Array): Promise<string> {
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([bytes.slice()]));
  return new Promise((resolve) => {
    reader.onload = () => resolve(String(reader.result).split(',')[1]);
  });
}

const commands = {
  /** Returns the number of threads, which by default is Frusta's own choice. */
  async load(name: string, scale: number, threads?: number): Promise<number> {
    engine?.dispose();
    engine = await createEngine({ ...SIZE, threads });
    if (engine.stats.singleThreadReason) throw new Error(engine.stats.singleThreadReason);
    engine.load(sceneOf(name, scale));
    return engine.stats.threads;
  },

  /** Returns a description of each set-up. */
  loadPeers(name: string, scale: number): string[] {
    for (const peer of peers) peer.dispose();
    peers = directorsOf(sceneOf(name, scale)).map(threeRenderer);
    return peers.map(({ description }) => description);
  },

  /** For both renderers. Returns a description of the peer. */
  async loadContent(name: string, scale: number, threads: number): Promise<string> {
    const content = await CONTENT[name](scale);
    for (const renderer of [engine ?? [], peers].flat()) renderer.dispose();
    engine = await createEngine({ ...SIZE, threads });
    engine.load(sceneOfContent(content));
    peers = [await contentRenderer(content)];
    return peers[0].description;
  },

  /** From a picture's text to its first pixels, by Frusta and by WebGL. Neither may have seen the text before. */
  async firstPicture(text: string, size: { width: number; height: number }): Promise<[frusta: number, webGl: number]> {
    if (engine?.width !== size.width) engine = await createEngine(size);
    const frustaMs = timed(() => {
      engine.configure({ picture: glsl(text) });
      engine.draw();
    });
    // Or WebGL would share the cores with the optimiser that is still at work for Frusta.
    await new Promise((resolve) => setTimeout(resolve, SETTLING_MS));
    return [frustaMs, timed(() => paintWithWebGl(text, size))];
  },

  async settle(name: string, scale: number, threads: number, frameRate: number, seconds: number): Promise<Settled> {
    engine?.dispose();
    engine = await createEngine({ threads });
    engine.load(name === 'terrain' ? turningTerrain(10_000_000 * scale) : sceneOfContent(await CONTENT[name](scale)));
    return settle(engine, frameRate, seconds);
  },

  webGlRenderer,
  turn: (ticks: number): number => turnOf(frameOf(engine))(ticks),
  peerTurn: (setup: number, ticks: number): number => turnOf(peers[setup].frame)(ticks),
  pixels: (): Promise<string> => toBase64(engine.world.picture.data),
  peerPixels: (setup: number): Promise<string> => toBase64(peers[setup].pixels()),

  /** The mean time from one animation frame to the next. It unmounts after, or the loop would run in Node's turn. */
  async mountedTurn(ticks: number, frames: number): Promise<number> {
    const stage = await mount(engine, document.body, { resolution: 1 });
    // Time passes by ticks, not by the clock, so that the moments are those that Node draws.
    stage.paused = true;
    for (let frame = 0; frame < LEAD_IN; frame++) await nextFrame();
    const start = performance.now();
    for (let frame = 0; frame < frames; frame++) {
      engine.step(ticks);
      await nextFrame();
    }
    const ms = (performance.now() - start) / frames;
    stage.unmount();
    return ms;
  },
};

export type Commands = typeof commands;
Object.assign(window, { commands });
