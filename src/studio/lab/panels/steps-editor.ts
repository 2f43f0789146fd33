import type { Vec3 } from 'frusta';
import { composeSteps, type TransformStep } from 'frusta/math';
import { element } from '../../ui/element.ts';
import {
  buttonRow,
  choiceInput,
  numberInput,
  type OnValue,
  section,
  signButton,
  vectorInputs,
} from '../controls/fields.ts';
import { matrixTable, tuple } from '../controls/readouts.ts';

type Kind = keyof typeof NEW_STEPS;

const NEW_STEPS = {
  Translate: { translate: [1, 0, 0] },
  Rotate: { rotate: 45, axis: 'y' },
  Scale: { scale: [1.5, 1, 1] },
} as const satisfies Record<string, TransformStep>;

const kindOf = (step: TransformStep): Kind =>
  'translate' in step ? 'Translate' : 'rotate' in step ? 'Rotate' : 'Scale';

function inputsOf(name: string, step: TransformStep, onStep: OnValue<TransformStep>): Node[] {
  if ('translate' in step) return vectorInputs(name, step.translate, (translate) => onStep({ translate }));
  if ('scale' in step) {
    const factors: Vec3 = typeof step.scale === 'number' ? [step.scale, step.scale, step.scale] : step.scale;
    return vectorInputs(name, factors, (scale) => onStep({ ...step, scale }));
  }
  const axes = ['x', 'y', 'z', ...(typeof step.axis === 'string' ? [] : [step.axis])] as const;
  const choices = axes.map(
    (axis, place) => [place, `° about ${typeof axis === 'string' ? axis : tuple(axis, 1)}`] as const,
  );
  return [
    numberInput(`${name} angle`, step.rotate, (rotate) => onStep({ ...step, rotate }), 5),
    choiceInput(`${name} axis`, choices, axes.indexOf(step.axis), (place) => onStep({ ...step, axis: axes[place] })),
  ];
}

/** An ordered list of transformations, and the one matrix that they make. */
export function stepsEditor(
  title: string,
  steps: readonly TransformStep[],
  onSteps: OnValue<readonly TransformStep[]>,
): HTMLElement {
  const rows = steps.map((step, place) => {
    const name = `Step ${place + 1}`;
    const swapWith = (other: number) => () => onSteps(steps.with(place, steps[other]).with(other, step));
    return element(
      'li',
      { className: 'field step' },
      element('span', {}, kindOf(step)),
      ...inputsOf(name, step, (changed) => onSteps(steps.with(place, changed))),
      signButton('↑', `${name} earlier`, swapWith(place - 1), place > 0),
      signButton('↓', `${name} later`, swapWith(place + 1), place < steps.length - 1),
      signButton('×', `Remove step ${place + 1}`, () => onSteps(steps.toSpliced(place, 1))),
    );
  });
  const adders = Object.entries(NEW_STEPS).map(([kind, step]) =>
    signButton(`+ ${kind}`, `Add ${kind}`, () => onSteps([...steps, step])),
  );
  // The step that acts first stands next to the point, on the right.
  const product = steps.map((step) => kindOf(step)[0]).toReversed();
  const result = element(
    'div',
    { className: 'product' },
    element('output', { ariaLabel: 'Product' }, `${product.join('·')} =`),
    matrixTable('Matrix', composeSteps(steps)),
  );
  return section(title, element('ol', {}, ...rows), buttonRow(...adders), ...(steps.length > 0 ? [result] : []));
}
