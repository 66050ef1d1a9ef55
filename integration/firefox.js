// Playwright drives only its own build of Firefox. The system's is started on a page, which prints
// to the browser's standard output with `dump()`.
const { execSync } = require("node:child_process");
const { Project } = require("./support/project.js");

const PREFERENCES = {
  "browser.dom.window.dump.enabled": true,
  "devtools.console.stdout.chrome": false,

  // The rest keep Firefox off the network.
  "app.normandy.enabled": false,
  "app.update.enabled": false,
  "browser.newtab.preload": false,
  "browser.newtabpage.activity-stream.feeds.system.topsites": false,
  "browser.newtabpage.activity-stream.feeds.system.topstories": false,
  "browser.newtabpage.activity-stream.showSponsoredTopSites": false,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.safebrowsing.update.enabled": false,
  "browser.search.update": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "browser.topsites.contile.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "toolkit.telemetry.enabled": false,
};

/** Opens a page, and hands `work` a function that waits for a pattern in what the page prints. */
function withFirefox(url, work) {
  const firefox =
    process.env.FIREFOX ??
    execSync("command -v firefox-esr || command -v firefox").toString().trim();
  const profile = new Project("firefox");
  const lines = Object.entries(PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  profile.write({ "user.js": lines.join("\n") });
  return profile.whileRunning(`"${firefox}" --headless --no-remote --profile . ${url}`, work, {
    HOME: profile.folder,
    MOZ_CRASHREPORTER_DISABLE: "1",
    MOZ_REMOTE_SETTINGS_DEVTOOLS: "1", // Without it, "services.settings.server" is ignored.
  });
}

module.exports = { withFirefox };
