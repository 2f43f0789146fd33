import { signButton } from '../controls/fields.ts';
import { labelOf } from '../document/document.ts';
import { farPlaneFor } from '../extents.ts';
import type { Lab } from '../lab.ts';
import { selectedMeshes } from '../probes.ts';

/** Says why the selected body is cut off or gone, if the far plane is the cause, and offers to move that. */
export function farPlaneHint(lab: Lab): Node[] {
  const far = lab.camera < 0 ? undefined : farPlaneFor(lab, selectedMeshes(lab));
  if (far === undefined) return [];
  return [
    new Text(`“${labelOf(lab.document, lab.outlook.body)}” reaches past the far plane.`),
    signButton('Move it back', 'Move the far plane back', () => lab.setLens({ far })),
  ];
}
