import { Container, Graphics } from 'pixi.js';
import type { Vec2 } from '../../math/vec3.ts';
import { drawStick, STICK_RADIUS } from './stick.ts';

/** The touch stick, as a ring and a knob under the finger. */
export class StickView extends Container {
  constructor() {
    super({ visible: false, children: drawStick(Graphics) });
  }

  /** `lean` is in radii. */
  show(center: Vec2, [x, y]: Vec2): void {
    const reach = STICK_RADIUS / Math.max(Math.hypot(x, y), 1);
    this.position.set(...center);
    this.children[1].position.set(reach * x, reach * y);
    this.visible = true;
  }
}
