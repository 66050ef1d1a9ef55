// Makes docs/hunt.svg, the README's picture of a terminal, by running the commands that it shows.
const Anser = require("anser");
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { ROOT } = require("../integration/support/execute.js");
const { tarball } = require("../integration/support/packed.js");
const { Project } = require("../integration/support/project.js");

const COMMANDS = [
  "npx trace.macro run --trace node_modules/p-queue --trace test --out trace.jsonl -- mocha",
  'npx trace.macro show trace.jsonl --test aborted --under run --hide "__class*" --hide "*_get" --hide "*.size"',
  "cat -n node_modules/p-queue/dist/index.js | sed -n '106,107p;123p'",
];

const COLUMNS = 112;
/** In pixels. */
const [CELL_WIDTH, CELL_HEIGHT, FONT_SIZE, MARGIN] = [7.8, 18, 13, 16];

const BACKGROUND = "#16191f";
const FOREGROUND = "#e1e4e8";
const COLOURS = {
  "ansi-red": "#ff7b72",
  "ansi-green": "#7ee787",
  "ansi-yellow": "#e3b341",
  "ansi-cyan": "#56d4dd",
  "ansi-bright-black": "#8b949e",
  "ansi-bright-green": "#7ee787",
};

/** What a pseudo-terminal shows for the commands, with their prompts, and without the scratch folder's name. */
function record() {
  const project = new Project("hunt");
  project.copy("projects/hunt");
  project.install(tarball());
  const env = { NO_COLOR: "", TERM: "xterm", npm_config_progress: "false" };
  const outputs = COMMANDS.map((command) => {
    const args = ["-qc", `stty cols ${COLUMNS}; ${command}`, "/dev/null"];
    const { stdout } = project.execute("script", args, { env });
    return `\x1b[32m$\x1b[0m \x1b[1m${command}\x1b[0m\n${stdout.replaceAll("\r\n", "\n")}`;
  });
  assert.match(outputs[1], /at :107/);
  return outputs.join("\n").replaceAll(`file://${project.folder}/`, "");
}

/** Each row is a list of runs of one style. A carriage return starts its row again, and blank rows merge. */
function rowsOf(recording) {
  const rows = [[]];
  for (const run of Anser.ansiToJson(recording, { use_classes: true })) {
    for (const text of run.content.split(/([\r\n])/)) {
      if (text === "\n") rows.push([]);
      else if (text === "\r") rows.at(-1).length = 0;
      else if (text) rows.at(-1).push({ ...run, text: text.replaceAll("\t", "  ") });
    }
  }
  const isBlank = (row) => !row?.some(({ text }) => text.trim());
  return rows.filter((row, index) => !isBlank(row) || !isBlank(rows[index + 1]));
}

/** Each run gets its own position and length, so that columns line up in whatever font the reader has. */
function drawRow(runs, index) {
  const y = MARGIN + FONT_SIZE + index * CELL_HEIGHT;
  let column = 0;
  return runs.map(({ text, fg, decorations }) => {
    const start = column + text.search(/\S/);
    column += text.length;
    const shown = text.trim();
    if (!shown) return "";
    const [x, width] = [MARGIN + start * CELL_WIDTH, shown.length * CELL_WIDTH];
    const place = `x="${x.toFixed(1)}" y="${y}" textLength="${width.toFixed(1)}"`;
    const style = `fill="${COLOURS[fg] ?? FOREGROUND}" class="${decorations.join(" ")}"`;
    return `<text ${place} ${style}>${Anser.escapeForHtml(shown)}</text>`;
  });
}

function draw(rows) {
  const width = Math.ceil(2 * MARGIN + COLUMNS * CELL_WIDTH);
  const height = 2 * MARGIN + rows.length * CELL_HEIGHT;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<style>
text { font: ${FONT_SIZE}px ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; white-space: pre; }
.bold { font-weight: bold; }
.dim { opacity: 0.65; }
</style>
<rect width="100%" height="100%" rx="8" fill="${BACKGROUND}"/>
${rows.map((runs, index) => drawRow(runs, index).join("")).join("\n")}
</svg>
`;
}

fs.writeFileSync(`${ROOT}/docs/hunt.svg`, draw(rowsOf(record())));
