// The canvas that shows a sandbox's frames, and gathers the user's input for it.
import { element } from '../../ui/element.ts';
import type { DeviceEvent, Size } from '../sandbox/protocol.ts';

const POINTER_EVENTS = ['pointerdown', 'pointermove', 'pointerup', 'pointercancel', 'pointerleave'] as const;
const POINTER_FIELDS = [
  'pointerId',
  'pointerType',
  'isPrimary',
  'button',
  'buttons',
  'movementX',
  'movementY',
] as const;
const WHEEL_FIELDS = ['deltaX', 'deltaY', 'deltaMode'] as const;
const KEY_FIELDS = ['code', 'key', 'repeat'] as const;
const COMMON_FIELDS = ['timeStamp', 'ctrlKey', 'metaKey', 'altKey', 'shiftKey'] as const;
/** While nothing runs, nothing takes them. */
const MOST_EVENTS = 500;

export class Picture {
  readonly canvas = element('canvas', { tabIndex: 0, role: 'application', ariaLabel: 'The picture' });
  readonly #context = this.canvas.getContext('2d');
  readonly #events: DeviceEvent[] = [];
  readonly #touch = matchMedia('(pointer: coarse)');

  constructor() {
    const { canvas } = this;
    for (const type of POINTER_EVENTS) canvas.addEventListener(type, (event) => this.#pass(event, POINTER_FIELDS));
    canvas.addEventListener('pointerdown', ({ pointerId }) => {
      canvas.focus({ preventScroll: true });
      canvas.setPointerCapture(pointerId);
    });
    canvas.onwheel = (event) => {
      if (event.ctrlKey) return;
      event.preventDefault();
      this.#pass(event, WHEEL_FIELDS);
    };
    canvas.onkeydown = canvas.onkeyup = (event) => {
      if (/^(Space|Arrow|Page|Home|End)/.test(event.code) && !event.altKey && !event.metaKey) event.preventDefault();
      this.#pass(event, KEY_FIELDS);
    };
    canvas.onblur = () => this.#events.push({ type: 'blur' });
    canvas.oncontextmenu = (event) => event.preventDefault();
  }

  get size(): Size {
    const [width, height] = [this.canvas.clientWidth || 1, this.canvas.clientHeight || 1];
    return { width, height, density: devicePixelRatio, isTouched: this.#touch.matches };
  }

  takeEvents(): DeviceEvent[] {
    return this.#events.splice(0);
  }

  show(picture: ImageBitmap): void {
    const { width, height } = picture;
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    this.clear();
    this.#context?.drawImage(picture, 0, 0);
    picture.close();
  }

  clear(): void {
    this.#context?.clearRect(0, 0, this.canvas.width, this.canvas.height);
  }

  #pass<Kind extends KeyboardEvent | MouseEvent>(event: Kind, fields: readonly (keyof Kind)[]): void {
    const values = Object.fromEntries([...fields, ...COMMON_FIELDS].map((field) => [field, event[field]]));
    const place = event instanceof MouseEvent && { clientX: event.offsetX, clientY: event.offsetY };
    if (this.#events.push({ type: event.type, ...values, ...place }) > MOST_EVENTS) this.#events.shift();
  }
}
