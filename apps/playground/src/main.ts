import { showGallery } from './gallery/gallery.js';
import { byId, notify } from './page/dom.js';
import { setUpDownloads } from './page/downloads.js';
import { onFiles } from './page/dropping.js';
import { Problem } from './problem.js';

const problem = new Problem();

showGallery();
void problem.openAddress();
problem.loadEditor().catch(() => notify('The editor could not be loaded. Reload the page.'));

onFiles((files) => problem.take(files).catch((error: Error) => notify(`The file could not be read: ${error.message}`)));
setUpDownloads(() => [
  ...problem.results.downloads(),
  { label: 'Problem file', name: 'problem.yaml', make: () => new Blob([problem.source.text]) },
]);
byId('solve').onclick = () => problem.solve();
byId('share').onclick = () => problem.share();
byId('present').hidden = !document.fullscreenEnabled;
byId('present').onclick = () =>
  document.fullscreenElement ? document.exitFullscreen() : byId('result').requestFullscreen();

addEventListener('hashchange', () => problem.openAddress());
addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) problem.solve();
  else if (event.key === 'Escape' && !event.defaultPrevented) problem.results.cancel();
});
