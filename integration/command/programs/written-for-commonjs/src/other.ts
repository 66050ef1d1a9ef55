export const isMain = require.main === module;
