import './uniforms.css';
import { element } from '../../ui/element.ts';
import type { Shader, Uniform, Value } from '../sandbox/protocol.ts';
import { rowsOf } from './controls.ts';
import { declarationsIn } from './declarations.ts';

export type OnUniform = (shader: Shader, uniform: Uniform, value: Value, isFinal: boolean) => void;

/** A program may make a shader for each of a thousand bodies. */
const MOST_SHADERS = 24;

const namesIn = (shaders: readonly Shader[]): string =>
  JSON.stringify(shaders.map(({ key, uniforms }) => [key, uniforms.map(({ name }) => name)]));

export class UniformsPanel {
  readonly element = element('div', { className: 'uniforms' });
  readonly #onUniform: OnUniform;
  #shaders: readonly Shader[] = [];

  constructor(onUniform: OnUniform) {
    this.#onUniform = onUniform;
  }

  show(all: readonly Shader[]): void {
    const shaders = all.filter(({ uniforms }) => uniforms.length > 0).slice(0, MOST_SHADERS);
    // The news is then of what a control did, which must stay under the user's hand.
    const isInUse = this.element.contains(document.activeElement) && namesIn(shaders) === namesIn(this.#shaders);
    this.#shaders = shaders;
    if (isInUse) return;
    const example = element('code', {}, 'uniform float size = 1.0; // 0..5');
    const hint = element(
      'p',
      { className: 'hint' },
      'A uniform in GLSL gets a slider or a colour picker here:',
      example,
    );
    this.element.replaceChildren(...(shaders.length > 0 ? shaders.map((_, place) => this.#groupOf(place)) : [hint]));
  }

  #groupOf(place: number): HTMLElement {
    const { key, source, uniforms } = this.#shaders[place];
    const declarations = declarationsIn(source);
    const rows = uniforms.flatMap(({ name, value }, index) =>
      rowsOf(name, value, declarations.get(name) ?? { type: 'float' }, (changed, isFinal) => {
        const latest = this.#shaders[place];
        this.#onUniform(latest, latest.uniforms[index], changed, isFinal);
      }),
    );
    return element('fieldset', {}, element('legend', {}, key), ...rows);
  }
}
