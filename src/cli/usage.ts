/** A mistake in how the command was used. Its message, which names the remedy, is all that shows. */
export class UsageError extends Error {}
