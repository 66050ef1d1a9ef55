// The programs of tsc/, which must print the same after a real tsc build, under `run`, and under `run --trace`.
const assert = require("node:assert/strict");

const PACKAGES = `@nestjs/cli@11 @nestjs/common@11 @nestjs/core@11 @nestjs/platform-express@11
  @nestjs/typeorm@11 typeorm@0.3 sql.js@1 rxjs@7 reflect-metadata@0.2 sequelize@6
  sequelize-typescript@2 pg@8 class-validator@0.14 cookie-parser@1 dotenv@16`.split(/\s+/);

/** A folder of tsc/, and what its program prints. Each has a function `main`, for `--trace` to find. */
const PROGRAMS = {
  "NestJS with TypeORM": ["nest", '{"page":"7","at":"noon","rows":[{"id":1,"state":"open"}]}\n'],
  "sequelize-typescript": ["sequelize", "Rex\n"],
  "an unset decorated field": ["unset-field", "kept\n"],
  "an import after dotenv": ["dotenv", "db\n"],
  "a namespace that is called": ["called-namespace", "function\n"],
  "an interface that is passed on, under nodenext": ["nodenext", "4 / object 5\n"],
  "fields and private methods at ES2020": ["es2020", "[ 'n' ] 2\n"],
  "a built-in module beside a file of its name": ["built-in-namesake", "function\n"],
  "require.resolve with paths": ["resolve-paths", "other\n"],
  "standard decorators, and using": ["decorators", "class,method,field,freed\n"],
};

/** `project` has the packages. `shell` runs a line in one of its folders. */
function checkProgram(_, [name, prints], project, shell) {
  project.copy("command/tsc", "tsc");
  project.write({ [`tsc/${name}/package.json`]: "{}" });
  for (const line of [
    "tsc && node dist/main.js && rm -r dist",
    "trace-macro run src/main.ts",
    "trace-macro run --trace src --out trace.jsonl src/main.ts",
  ]) {
    assert.deepEqual({ line, ...shell(`tsc/${name}`, line) }, { line, status: 0, output: prints });
  }
  assert.ok(project.lines(`tsc/${name}/trace.jsonl`).some(({ name }) => name === "main"));
}

/** Built files with source maps, and a package whose maps lead out of it. */
function checkNestStart(project, shell) {
  project.copy("command/tsc", "tsc");
  project.write({ "tsc/nest/package.json": "{}" });
  const traced = (line) => {
    const result = shell("tsc/nest", `trace-macro run --out trace.jsonl ${line}`);
    assert.deepEqual(result, { status: 0, output: PROGRAMS["NestJS with TypeORM"][1] });
    return project.lines("tsc/nest/trace.jsonl").filter(({ kind }) => kind === "enter");
  };
  assert.deepEqual(
    traced("--trace src -- nest start").map(({ name, file, line }) => `${name} ${file}:${line}`),
    [
      "main src/main.ts:29",
      "Orders.constructor src/main.ts:16",
      "Orders.list src/main.ts:17",
      "Clock.now src/main.ts:9",
    ],
  );
  const inTypeOrm = traced(
    "--trace src --trace node_modules/typeorm/repository -- node dist/main.js",
  );
  const save = inTypeOrm.find(({ name }) => name === "Repository.save");
  assert.equal(save.file, "../../node_modules/typeorm/repository/Repository.js");
  assert.equal(inTypeOrm.filter(({ file }) => file.startsWith("src/")).length, 4);
}

module.exports = { checkNestStart, checkProgram, PACKAGES, PROGRAMS };
