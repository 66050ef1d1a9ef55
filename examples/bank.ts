// A small API, traced: parameters, values, and whole functions as a call tree.
import { TRACE, TRACE_ALL_PARAMETERS, TRACE_FUNCTION } from "trace.macro";

const balances: Record<string, number> = { alice: 100, bob: 20 };

function signIn(user: string, password: string) {
  TRACE_ALL_PARAMETERS();
}

function withdraw(account: string, amount: number) {
  TRACE_FUNCTION();
  if (amount > balances[account]) throw new RangeError("insufficient funds");
  return (balances[account] -= amount);
}

function transfer(from: string, to: string, amount: number, { feeRate = 0.02 } = {}) {
  TRACE_FUNCTION();
  const left = withdraw(from, amount + TRACE("fee", amount * feeRate));
  balances[to] += amount;
  return { left };
}

signIn("alice", "hunter2");
transfer("alice", "bob", 50);
try {
  transfer("bob", "alice", 500);
} catch {
  // The trace has shown the error.
}
