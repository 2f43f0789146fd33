// What every scene of three.js is drawn with: a canvas that is not on the page.
import * as three from 'three';
import { type Frame, SIZE } from '../../harness/turns.ts';
import { flipRows } from '../peer-mesh.ts';

export interface ThreeRenderer {
  frame: Frame;
  /** The RGBA bytes of the last frame, top row first. */
  pixels(): Uint8Array;
  /** The versions of three.js and of what is under it. */
  description: string;
  dispose(): void;
}

export interface Canvas extends Omit<ThreeRenderer, 'frame'> {
  renderer: three.WebGLRenderer;
  /** Returns once the frame is finished. */
  draw(scene: three.Scene, camera: three.Camera): void;
}

export function canvasOn(expected: 'SwiftShader' | 'llvmpipe'): Canvas {
  const renderer = new three.WebGLRenderer({ antialias: false, preserveDrawingBuffer: true });
  renderer.setSize(SIZE.width, SIZE.height);
  const gl = renderer.getContext();
  const device = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  if (!device.includes(expected)) throw new Error(`expected WebGL on ${expected}, not on ${device}`);

  function read(width: number, height: number): Uint8Array {
    const data = new Uint8Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
    return data;
  }

  return {
    renderer,
    draw(scene, camera) {
      renderer.render(scene, camera);
      // In Chromium `finish` does not wait for the frame. Reading a pixel does.
      read(1, 1);
    },
    pixels: () => flipRows({ ...SIZE, data: read(SIZE.width, SIZE.height) }),
    description: `three.js r${three.REVISION} on ${device}`,
    dispose() {
      renderer.dispose();
      renderer.forceContextLoss();
    },
  };
}
