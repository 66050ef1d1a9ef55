/** A mistake in how the command was used. Only the message is printed, so it must name the remedy. */
export class UsageError extends Error {}
