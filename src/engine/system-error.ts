import { FrustaError } from '../base/error.ts';

/** The name of a variant that was given as a bare function. */
export const CUSTOM = 'custom';

/** A system threw. The cause is what it threw. */
export class SystemError extends FrustaError {
  readonly slot: string;
  readonly variant: string;

  constructor(slot: string, variant: string, cause: unknown) {
    const which = variant === CUSTOM ? `"${slot}"` : `"${slot}" (${variant})`;
    super(`the system ${which} failed: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
    this.slot = slot;
    this.variant = variant;
  }
}
