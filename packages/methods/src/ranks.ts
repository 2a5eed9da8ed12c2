// Places in the automatic choice; see `MethodEntry.rank`.
export const SPECIAL = 10;
export const GENERAL = 20;
export const SLOWER = 30;
export const LAST_RESORT = 40;
