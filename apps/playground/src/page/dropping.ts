import { byId } from './dom.js';

/** Hears of files that are dropped anywhere on the page, or chosen with Open. */
export function onFiles(take: (files: File[]) => void): void {
  const picker = byId<HTMLInputElement>('picker');
  byId('open').onclick = () => picker.click();
  picker.onchange = () => {
    take(Array.from(picker.files ?? []));
    picker.value = '';
  };
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    // Or the editor would paste the file's content.
    event.stopPropagation();
    event.preventDefault();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') take(Array.from(event.dataTransfer.files));
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, true);
}
