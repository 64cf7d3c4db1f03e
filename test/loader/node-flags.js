/** With these Node runs the sources. A larger young generation suits the generator's short-lived fractions. */
export const NODE_FLAGS = ["--import", new URL("register.js", import.meta.url).href, "--max-semi-space-size=64"];
