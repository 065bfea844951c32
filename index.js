module.exports = require('./dist/lib');
