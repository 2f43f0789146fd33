import { button } from '../../ui/controls.ts';
import { element } from '../../ui/element.ts';
import { fileButton } from '../../ui/file-inputs.ts';
import { numberInput, segments, signButton } from '../controls/fields.ts';
import { morph } from '../controls/morph.ts';
import { STARTING_SCENE } from '../document/starting-scene.ts';
import { exportPng, exportSizeOf, exportSvg, openFiles, saveDocument } from '../files.ts';
import type { Lab } from '../lab.ts';
import { SHOWN, TOOLS } from '../outlook.ts';

const LONGEST_SIDE = 8192;
const SIZE_STEP = 160;

function sizeInputs(lab: Lab): Node[] {
  const [width, height] = exportSizeOf(lab);
  const side = (pixels: number): number => Math.min(Math.max(Math.round(pixels), 1), LONGEST_SIDE);
  return [
    numberInput('Export width', width, (wanted) => lab.look({ exported: { width: side(wanted) } }), SIZE_STEP),
    element('span', {}, '×'),
    numberInput(
      'Export height',
      height,
      (wanted) => lab.look({ exported: { width, height: side(wanted) } }),
      SIZE_STEP,
    ),
  ];
}

/** What is above the views. A narrow page has its two parts one under the other. */
export class TopBar {
  readonly files: HTMLElement;
  readonly tools = element('div', { className: 'tools' });
  readonly #size = element('span', { className: 'size' });
  readonly #travel = element('span', { className: 'travel' });
  readonly #lab: Lab;

  constructor(lab: Lab, status: HTMLElement) {
    this.#lab = lab;
    this.files = element(
      'header',
      { className: 'bar' },
      element('h1', {}, element('a', { href: location.pathname }, 'Frusta'), ' lab'),
      button('Start afresh', () => lab.open(STARTING_SCENE)),
      fileButton('Open…', 'files', (files) => openFiles(lab, files)),
      button('Save', () => saveDocument(lab)),
      element(
        'span',
        { className: 'exports' },
        button('Export PNG', () => exportPng(lab)),
        button('Export SVG', () => exportSvg(lab)),
        this.#size,
      ),
      this.#travel,
      status,
    );
  }

  show(): void {
    const lab = this.#lab;
    const { tool, shown } = lab.outlook;
    morph(this.#size, sizeInputs(lab));
    morph(this.#travel, [
      signButton('Undo', 'Undo', () => lab.travel(-1), Boolean(lab.history.neighbour(-1))),
      signButton('Redo', 'Redo', () => lab.travel(1), Boolean(lab.history.neighbour(1))),
    ]);
    morph(this.tools, [
      segments('Gizmo', TOOLS, tool, (tool) => lab.look({ tool })),
      segments('Views', SHOWN, shown, (shown) => lab.look({ shown })),
    ]);
  }
}
