// Each `probe` returns its caller's line, as V8's stack gives it through the source map.
interface Item {
  cents: number;
}

function probe(_?: unknown): number {
  const frames = (new Error().stack as string).split("\n");
  return Number((/:(\d+):\d+\)?$/.exec(frames[2]) as string[])[1]);
}

function loops({ cents }: Item, turns = 2): number {
  for (let turn = probe() * 0; probe() && turn < turns; probe(turn++)) {
    if (turn > cents) {
      probe();
    } else if (probe() < 0) {
      break;
    } else probe();
  }
  while (probe() && turns--)
    probe();
  for (const item of [probe(), 1]) {
    const { value = probe() } = {} as { value?: number };
    probe(value + item);
  }
  try {
    return probe();
  } finally {
    probe();
  }
}

const arrow = (): number =>
  probe();

const block = () => {
  return probe();
};

function* steps(): Generator<number, number> {
  probe(yield probe());
  return probe();
}

class Cart {
  constructor(private readonly item: Item) {
    probe();
  }

  async total(): Promise<number> {
    probe(await loops(this.item));
    switch (probe() > 0) {
      case true:
        probe(await arrow());
    }
    Array.from(steps(), block);
    return probe();
  }
}

export const run = () => new Cart({ cents: 0 }).total();
