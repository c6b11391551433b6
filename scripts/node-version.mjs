/** The versions that the build tools run on. package.json's `engines` says the same. */
export const NODE_RANGE = "^20.19.0 || >=22.12.0";

/**
 * @param {string} version such as "22.11.0"
 * @returns {string | null} what to do, if this Node cannot build the project
 */
export function nodeVersionProblem(version) {
  const [major, minor] = version.split(".").map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return null;
  return `flux-arena needs Node 20.19 or a later 20, or Node 22.12 or later. This is Node ${version}. Switch, then run this again.`;
}
