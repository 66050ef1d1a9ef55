module.exports = {
  roots: ["__tests__"],
  testMatch: ["**/*.test.js"],
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/", "<rootDir>/macro.js"],
  snapshotSerializers: ["<rootDir>/__tests__/support/serializer.js"],
  setupFiles: ["<rootDir>/__tests__/support/environment.js"],
  testTimeout: 60_000,
};
