// The peers that are too large to be dependencies. They are installed once, in the temporary folder.
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const PACKAGES = "appmap-node@2.27 semver@7 marked@18 prettier@3";

function peersFolder() {
  const folder = path.join(os.tmpdir(), `trace-macro-peers-${os.userInfo().uid}`);
  if (!fs.existsSync(path.join(folder, "installed"))) {
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { mode: 0o700 });
    fs.writeFileSync(path.join(folder, "package.json"), "{}");
    execSync(`npm install ${PACKAGES}`, { cwd: folder, stdio: ["ignore", "ignore", "pipe"] });
    fs.writeFileSync(path.join(folder, "installed"), "");
  }
  return folder;
}

module.exports = { peersFolder };
