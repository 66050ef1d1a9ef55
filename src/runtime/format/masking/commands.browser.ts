// Stands in for commands.ts in a bundle for browsers.
import type * as Commands from "./commands.js";

export const findAfterFlags: typeof Commands.findAfterFlags = () => [];
export const isSecretArgument: typeof Commands.isSecretArgument = () => false;
export const hasSecretArguments: typeof Commands.hasSecretArguments = () => false;
export const isCommandCall: typeof Commands.isCommandCall = () => false;
