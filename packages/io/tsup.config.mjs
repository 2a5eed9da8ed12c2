import { libraryBuild } from '../../.config/tsup.mjs';

// The PNG renderer is found from the module's own place, which CommonJS spells differently.
export default libraryBuild({ shims: true });
