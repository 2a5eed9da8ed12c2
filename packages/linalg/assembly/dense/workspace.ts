// The only state of an instance: where it may pack panels. Instances that share a memory each need their own.

/** The loader reserves this many bytes (src/kernels/kernels.ts). */
const WORKSPACE_BYTES: usize = 2 << 20;
const TILE_BYTES: usize = 1 << 10;
const LEFT_PANEL_BYTES: usize = 256 << 10;

let workspace: usize = 0;

export function setWorkspace(address: usize): void {
  workspace = address;
}

export function tileBuffer(): usize {
  return workspace;
}

export function leftPanels(): usize {
  return workspace + TILE_BYTES;
}

export function rightPanels(): usize {
  return workspace + TILE_BYTES + LEFT_PANEL_BYTES;
}

export const RIGHT_PANEL_BYTES: usize = WORKSPACE_BYTES - TILE_BYTES - LEFT_PANEL_BYTES;
