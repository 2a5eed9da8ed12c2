import { byId, create, notify } from './dom.js';

export interface Download {
  readonly label: string;
  readonly name: string;
  /** Undefined if it failed or was cancelled. */
  readonly make: () => Promise<Blob | undefined> | Blob;
}

export async function pngOf(svg: Blob | undefined, scale: number): Promise<Blob | undefined> {
  if (!svg) return undefined;
  const image = create('img', { src: URL.createObjectURL(svg) });
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(scale * image.width, scale * image.height);
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

async function save({ name, make }: Download): Promise<void> {
  const content = await make();
  if (!content) return;
  const link = create('a', { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The menu asks what there is to download each time that it opens. */
export function setUpDownloads(list: () => readonly Download[]): void {
  const menu = byId<HTMLDetailsElement>('downloads');
  const summary = menu.firstElementChild as HTMLElement;
  const close = (): void => {
    menu.open = false;
    summary.focus();
  };
  const button = (download: Download): HTMLElement => {
    const onclick = (): void => {
      close();
      save(download).catch((error: Error) => notify(`${download.name} could not be made: ${error.message}`));
    };
    return create('button', { type: 'button', onclick }, download.label);
  };
  summary.onclick = () => byId('download-list').replaceChildren(...list().map(button));
  menu.onkeydown = ({ key }) => void (key === 'Escape' && close());
  addEventListener('click', ({ target }) => {
    if (!menu.contains(target as Node)) menu.open = false;
  });
}
