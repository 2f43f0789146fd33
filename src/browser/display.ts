// The picture's way through Pixi. It is loaded by `mount`, because importing Pixi throws where there is no page.
import { extend } from 'colord';
import colorNames from 'colord/plugins/names';
import {
  BufferImageSource,
  CanvasRenderer,
  CanvasSource,
  Container,
  type Renderer,
  Sprite,
  Texture,
  WebGLRenderer,
} from 'pixi.js';
import { FrustaError } from '../base/error.ts';
import type { Image } from '../base/image.ts';
import { StickView } from './devices/stick-view.ts';
import type { Presenter } from './presenter.ts';

// Pixi has done this already. Where it is done only once, the minifier of webpack 5.114 drops the plugin and keeps the
// call, and Pixi throws as it loads.
extend([colorNames]);

/** Not `autoDetectRenderer`: it names the WebGPU renderer too, and bundlers then have every page download that. */
const RENDERERS = { webgl: WebGLRenderer, canvas: CanvasRenderer };

export interface DisplayOptions {
  presenter: Presenter;
  pixelated: boolean;
  transparent: boolean;
}

/** A texture over a picture's own bytes, and the way to take up changes to them. */
interface Upload {
  picture: Image;
  texture: Texture;
  refresh(): void;
}

function uploadToGl(picture: Image): Upload {
  const { width, height, data } = picture;
  const source = new BufferImageSource({
    resource: data,
    width,
    height,
    format: 'rgba8unorm',
    alphaMode: 'no-premultiply-alpha',
  });
  return { picture, texture: new Texture({ source }), refresh: () => source.update() };
}

/** Under the canvas renderer a `BufferImageSource` would freeze on its first frame. */
function uploadToCanvas(picture: Image): Upload {
  const { width, height, data } = picture;
  const bytes = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length);
  const pixels = new ImageData(bytes, width, height);
  const source = new CanvasSource({ width, height });
  return { picture, texture: new Texture({ source }), refresh: () => source.context2D.putImageData(pixels, 0, 0) };
}

/** A canvas that shows a picture, stretched to fill it, under a HUD. */
export class Display {
  readonly renderer: Renderer;
  readonly presenter: Presenter;
  readonly hud = new Container();
  readonly stick = new StickView();
  readonly #sprite = new Sprite();
  readonly #root = new Container({ children: [this.#sprite, this.hud, this.stick] });
  readonly #pixelated: boolean;
  #upload?: Upload;

  static async open(options: DisplayOptions): Promise<Display> {
    const { presenter, transparent } = options;
    try {
      const renderer = new RENDERERS[presenter]();
      await renderer.init({ backgroundAlpha: transparent ? 0 : 1 });
      return new Display(renderer, options);
    } catch (cause) {
      throw new FrustaError(`this browser cannot start the "${presenter}" presenter`, { cause });
    }
  }

  private constructor(renderer: Renderer, { presenter, pixelated }: DisplayOptions) {
    this.renderer = renderer;
    this.presenter = presenter;
    this.#pixelated = pixelated;
  }

  /** The size is in CSS pixels, and `density` is the canvas's own pixels to each of those. */
  resize(width: number, height: number, density: number): void {
    this.renderer.resize(width, height, density);
  }

  show(picture: Image): void {
    const upload = this.#upload?.picture === picture ? this.#upload : this.#replaceUpload(picture);
    upload.refresh();
    this.#sprite.setSize(this.renderer.screen.width, this.renderer.screen.height);
    // Pixi asks for a lost context back, and uploads everything again once it comes.
    if ('gl' in this.renderer && this.renderer.gl.isContextLost()) return;
    this.renderer.render(this.#root);
  }

  close(): void {
    this.#root.destroy({ children: true });
    this.#upload?.texture.destroy(true);
    this.renderer.destroy({ removeView: true });
  }

  #replaceUpload(picture: Image): Upload {
    const upload = this.presenter === 'webgl' ? uploadToGl(picture) : uploadToCanvas(picture);
    upload.texture.source.scaleMode = this.#pixelated ? 'nearest' : 'linear';
    this.#sprite.texture = upload.texture;
    this.#upload?.texture.destroy(true);
    this.#upload = upload;
    return upload;
  }
}
