// An error that knows where it was made, and a helper whose error points at the helper's caller.
import { CURRENT_LOCATION } from "trace.macro";

class AppError extends Error {
  constructor(
    message: string,
    readonly at = CURRENT_LOCATION(),
  ) {
    super(message);
  }
}

function throwInvalidArgument(message: string, at = CURRENT_LOCATION()): never {
  throw new AppError(`invalid argument: ${message}`, at);
}

function setAge(age: number) {
  if (age < 0) throwInvalidArgument("age is negative");
}

function report(error: AppError) {
  console.log(`${error.message}, at ${error.at}`);
}

report(new AppError("not found"));
try {
  setAge(-1);
} catch (error) {
  report(error as AppError);
}
