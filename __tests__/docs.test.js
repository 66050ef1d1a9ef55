// The docs' examples run, and their copies of files are current.
import fs from "node:fs";
import path from "node:path";
import { compile, ROOT } from "./support/build.js";
import { spawn, steady } from "./support/process.js";

const PAGES = ["README.md", ...fs.readdirSync(`${ROOT}/docs`).map((name) => `docs/${name}`)];
const squeeze = (code) => code.replace(/\s/g, "");

const anchorsOf = (file) =>
  [...fs.readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("each file in the maintainer's diagram exists", () => {
  const page = fs.readFileSync(`${ROOT}/docs/maintaining.md`, "utf8");
  const files = page.match(/(?<=│ +)\S+\.ts/g);
  expect(files.length).toBeGreaterThan(20);
  expect(files.filter((file) => !fs.existsSync(`${ROOT}/src/${file}`))).toEqual([]);
});

describe.each(PAGES.filter((name) => name.endsWith(".md")))("%s", (page) => {
  const text = fs.readFileSync(path.join(ROOT, page), "utf8");
  const resolve = (link) => path.join(ROOT, page, "..", link);
  const blocks = [...text.matchAll(/([^]*?)^```(\w+) ?(.*)\n([^]*?)^```$/gm)].map(
    ([, prose, language, tag, code]) => ({ prose, language, tag, code }),
  );

  test("links lead somewhere", () => {
    const links = [...text.matchAll(/\]\((?!https:)([^#)]*)(?:#([^)]+))?\)/g)];
    const isBroken = ([, link, anchor]) => {
      const file = link ? resolve(link) : path.join(ROOT, page);
      return !fs.existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
    };
    expect(links.filter(isBroken).map(([link]) => link)).toEqual([]);
  });

  blocks.forEach(({ prose, tag, code }, index) => {
    // A block that is tagged with a file's name runs. Its expansion and its output may follow.
    if (tag.endsWith(".ts")) {
      test(`${tag} runs as shown`, () => {
        const following = blocks.slice(index + 1);
        if (following[0]?.tag === "expansion") {
          expect(squeeze(following.shift().code)).toBe(squeeze(compile(code, { file: tag })));
        }
        const output = following[0]?.language === "text" ? following[0].code : "";
        const { stdout, stderr, status } = spawn(code, {}, { file: tag });
        expect([steady(stderr + stdout), status]).toEqual([steady(output), 0]);
      });
    }

    // A block right after a link to a file is a copy of it.
    const paragraph = prose.trim().split("\n\n").at(-1);
    const [, link] = [...paragraph.matchAll(/\]\((\.\.\/[^)]+)\)/g)].at(-1) ?? [];
    if (link)
      test(`${link} is current`, () => expect(code).toBe(fs.readFileSync(resolve(link), "utf8")));
  });
});
