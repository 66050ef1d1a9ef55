/** An error in the program's source. `message` shows the place, so our own frames are left out of the stack. */
export function buildError(file: string, message: string): SyntaxError {
  const error = new SyntaxError(`${file}: ${message}`);
  error.stack = `SyntaxError: ${error.message}\n    at ${file}`;
  return error;
}
