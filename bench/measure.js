const ROUNDS = 15;
const TURN_MS = 40;

const quantile = (numbers, at) =>
  numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length * at)];
const median = (numbers) => quantile(numbers, 0.5);

/** The contestants take turns. Each gives a figure for its turn, and gets their median. */
function takeTurns(contestants, rounds = ROUNDS) {
  const turns = Object.entries(contestants).map(([name, turn]) => ({ name, turn, figures: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const { turn, figures } of turns) figures.push(turn());
    turns.push(turns.shift());
  }
  return Object.fromEntries(turns.map(({ name, figures }) => [name, median(figures)]));
}

function milliseconds(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

let loops = 0;

/**
 * A loop that calls `work(index)` and adds up the results, so that V8 cannot drop the calls. Each
 * has source text of its own: loops that shared it would share what V8 learns about the call.
 */
function loopOf(work) {
  const body = `let sum = 0; for (let i = 0; i < count; i++) sum = (sum + work(i)) | 0; return sum;`;
  const loop = new Function("work", `return (count) => { ${body} }; // ${loops++}`)(work);
  return (count) => (globalThis.checksum ^= loop(count));
}

/** Nanoseconds a call, for each of the functions. */
function race(functions) {
  const contestants = Object.entries(functions).map(([name, work]) => {
    const loop = loopOf(work);
    let count = 16;
    for (let warmUp = 0; warmUp < 3; warmUp++) {
      while (milliseconds(() => loop(count)) < TURN_MS) count *= 2;
    }
    return [name, () => (milliseconds(() => loop(count)) * 1e6) / count];
  });
  return takeTurns(Object.fromEntries(contestants));
}

function liveHeap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const figure = (number) => number.toLocaleString("en", { maximumSignificantDigits: 3 });

/** Prints a row of a Markdown table. */
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function versus(work, ours, peer, theirs) {
  row(work, `${figure(ours)} ns`, `${peer}: ${figure(theirs)} ns`, `${figure(theirs / ours)}×`);
}

module.exports = {
  figure,
  liveHeap,
  loopOf,
  median,
  milliseconds,
  quantile,
  race,
  row,
  takeTurns,
  versus,
};
