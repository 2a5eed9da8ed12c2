import { InputError } from '@undula/base';
import { escapeXml } from '../vtk/index.js';

/** One time step of a ParaView collection. */
export interface PvdEntry {
  readonly time: number;
  /** The path of a VTU file, relative to the PVD file. */
  readonly file: string;
}

/** ParaView's index of a time series. */
export function formatPvd(entries: readonly PvdEntry[]): string {
  const rows = entries.map(({ time, file }, i) => {
    if (Number.isFinite(time)) return `<DataSet timestep="${time}" part="0" file="${escapeXml(file)}"/>\n`;
    throw new InputError('invalid-value', `The time is ${time}.`, { path: [i, 'time'], fix: 'Give a finite number.' });
  });
  const start = '<?xml version="1.0" encoding="UTF-8"?>\n<VTKFile type="Collection" version="0.1">\n<Collection>\n';
  return `${start}${rows.join('')}</Collection>\n</VTKFile>\n`;
}
