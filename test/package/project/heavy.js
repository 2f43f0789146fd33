import { addHud, mount } from 'frusta/browser';
import { Container } from 'pixi.js';
import { draw } from './draw.js';

const { engine, outcome } = await draw(new Uint8Array(await (await fetch('ring.glb')).arrayBuffer()));
const { hud, renderer } = await mount(engine, document.body);
addHud(engine, 'title', (layer) => layer.place(layer.text('Ring'), [0, 0]));
window.frusta = { ...outcome, sharesPixi: hud instanceof Container, drawsText: 'text' in renderer.renderPipes };
