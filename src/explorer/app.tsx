import { render } from 'preact';
import { Explorer } from './shell/explorer.js';
import { followLinks } from './shell/route.js';
import { restoreTheme } from './shell/theme-picker.js';

restoreTheme();
followLinks();
render(<Explorer />, document.getElementById('app') ?? document.body);
