// Vitest maps the lines of a stack only for the modules that it runs itself. This adds those that Node runs.
import { findSourceMap } from "node:module";

const format = Error.prepareStackTrace;

const inSources = (error, frames) =>
  format(error, frames).replace(/(file:\S+\.ts):(\d+):(\d+)/g, (place, url, line, column) => {
    const origin = findSourceMap(url)?.findOrigin(+line, +column);
    return origin?.lineNumber ? `${url}:${origin.lineNumber}:${origin.columnNumber}` : place;
  });

// This file runs again for each test file of a shared process.
if (format && format.name !== inSources.name) Error.prepareStackTrace = inSources;
