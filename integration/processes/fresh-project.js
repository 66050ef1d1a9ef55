// Gives each test a `project` of its own.
import { once } from "node:events";
import { Project, removeScratch } from "../support/project.js";

export let project;
beforeEach(() => {
  project = new Project("test", { hasOwnCache: true });
  project.write({ "package.json": "{}" });
});
afterAll(removeScratch);

export const nextOutput = async (stream) => String((await once(stream, "data"))[0]);
