// Command lines that worked in a release still work, and are traced.
import fs from "node:fs";
import path from "node:path";
import { Project, removeScratch } from "../integration/support/project.js";

afterAll(removeScratch);

describe.each(["0.2", "0.3", "0.4"])("%s", (version) => {
  const folder = path.join(__dirname, "released", version);
  const commands = JSON.parse(fs.readFileSync(path.join(folder, "commands.json"), "utf8"));

  test.each(commands)("run $line", ({ line, files, stdout }) => {
    const project = new Project("released");
    project.write({ "package.json": "{}", ...files });
    expect(project.trace(`--trace src --out out.jsonl ${line}`)).toMatchObject({
      stdout,
      stderr: "",
      status: 0,
    });
    expect(project.lines().map(({ name }) => name)).toContain("main");
  });
});
