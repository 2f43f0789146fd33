/** A mistake in what the caller asked for or supplied. Its message is one line, fit to show a user. */
export class FrustaError extends Error {
  override name = 'FrustaError';
}
