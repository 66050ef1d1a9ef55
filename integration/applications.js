// Whole programs built from real packages, and what their owners see.
const assert = require("node:assert/strict");
const { once } = require("node:events");
const http = require("node:http");
const { json } = require("node:stream/consumers");
const { withPage } = require("./browser.js");
const { tarball } = require("./support/packed.js");
const { Project } = require("./support/project.js");

function setUp(name) {
  const project = new Project(name);
  project.copy(`projects/${name}`);
  project.install(tarball());
  return project;
}

/** For each span that has no child: the span, after its ancestors. */
function branchesOf(spans) {
  const byId = new Map(spans.map((span) => [span.spanId, span]));
  const branch = (span) => (span ? [...branch(byId.get(span.parentSpanId)), span] : []);
  return spans.filter(({ spanId }) => !spans.some((s) => s.parentSpanId === spanId)).map(branch);
}

/** An OTLP receiver, and a promise of its first spans. */
async function receive(count) {
  const spans = [];
  const server = http.createServer(async (request, response) => {
    const { resourceSpans } = await json(request);
    spans.push(...resourceSpans.flatMap((r) => r.scopeSpans).flatMap((scope) => scope.spans));
    response.end("{}");
    if (spans.length >= count) server.emit("full", spans);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const url = `http://127.0.0.1:${server.address().port}/v1/traces`;
  return { url, full: once(server, "full", { signal: AbortSignal.timeout(120_000) }) };
}

module.exports = {
  async otel() {
    const project = setUp("otel");
    const paths = Array.from({ length: 8 }, (_, index) => `/${index}`);
    const receiver = await receive(paths.length * 5);
    const withService = (next, work) =>
      project.whileRunning(
        `trace-macro run service.js ${next}`,
        async (waitFor) => work((await waitFor(/(http:\S+)\n/))[1]),
        { RECEIVER: receiver.url },
      );
    const [spans] = await withService("", (back) =>
      withService(back, async (front) => {
        const answers = paths.map(async (path) => (await fetch(front + path)).text());
        assert.deepEqual(await Promise.all(answers), paths);
        return receiver.full;
      }),
    );

    const describe = ({ name, attributes }) => {
      const path = attributes.find(({ key }) => /^(url.path|http.target|call.result)$/.test(key));
      return `${name} ${path.value.stringValue}`;
    };
    const branches = branchesOf(spans);
    assert.deepEqual(
      branches.map((branch) => branch.map(describe)).sort(),
      paths.map((path) => ["GET", "ask", "GET", "GET", "look"].map((name) => `${name} ${path}`)),
    );
    assert.equal(new Set(spans.map(({ traceId }) => traceId)).size, paths.length);
  },

  sentry() {
    for (const version of [10, 11]) {
      const project = setUp("sentry");
      project.install(`@sentry/node@${version}`, `@sentry/opentelemetry@${version}`);
      assert.equal(
        project.run(`trace-macro run service.js ${version}`),
        [1, 2, 3].map((id) => `error ${id}, user ${id}, span ${id}\n`).join(""),
      );
    }
  },

  async page() {
    const project = setUp("page");
    project.run("vite build");
    await withPage(project.path("dist"), async (page, url) => {
      const logged = page.waitForEvent("console");
      await page.goto(url);
      assert.deepEqual(await Promise.all((await logged).args().map((arg) => arg.jsonValue())), [
        'page.jsx:15:3 Card(title="Hi", children=[… 2 more])',
        {
          title: "Hi",
          children: [
            '<input type="password" name="pw" defaultValue="[redacted]">',
            '<button id="save" type="button" onClick={…}>',
          ],
        },
      ]);

      await page.evaluate("lines = []; void configure({ write: (line) => lines.push(line) })");
      await page.dispatchEvent("#save", "click");
      assert.equal(await page.evaluate("countRuns()"), 1);
      const [click, natives, entry] = await page.evaluate("lines");
      assert.match(click, /save\(event=\w+ \{ type: "click", target: <button#save> \}\)\n$/);
      assert.match(
        natives,
        /native=\w+Event \{ type: "click", target: <button#save> \}, body=<body>, field=<input name="pw">\n$/,
      );
      assert.match(
        entry,
        /total\(cart=\{ price: 5, rows: \[1\], count: 1, token: \[redacted\] \}\)/,
      );

      const events = await page.evaluate(`(async (events) => {
        configure({ sink: ({ kind, name, id, root, values }) => events.push({ kind, name, id, root, values }) });
        await Promise.all([1, 2].map((id) => order(id)));
        return events;
      })([])`);
      const owners = events
        .filter(({ kind, name }) => kind === "enter" && name === "note")
        .map(({ values, root }) => [values, events.find(({ id }) => id === root)])
        .map(([{ through, id }, top]) => `${through} ${id} under ${top.name} ${top.values.id}`);
      assert.deepEqual(
        owners.sort(),
        ["frame", "then", "timer"].flatMap((way) =>
          [1, 2].map((id) => `${way} ${id} under order ${id}`),
        ),
      );

      const branches = branchesOf(await page.evaluate("nestSpans()"));
      assert.deepEqual(
        branches.map((branch) => branch.map(({ name }) => name)).sort(),
        [3, 9].map((ms) => [`click ${ms}`, "open", "load", `manual ${ms}`]),
      );
    });
  },
};
