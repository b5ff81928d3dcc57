import { html, LitElement } from 'lit';
import { customElement } from 'lit/decorators.js';

/** The colours of a chart. Those of the page are in styles/base.css. */
export interface Theme {
  text: string;
  muted: string;
  grid: string;
  surface: string;
  /** The accent, then colours after Okabe and Ito, which stay apart for colour-blind readers. */
  palette: string[];
}

const LIGHT: Theme = {
  text: '#1b2530',
  muted: '#566270',
  grid: '#e6eaee',
  surface: '#ffffff',
  palette: ['#0b6a9c', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#6b4c9a', '#8a7b00'],
};

/** For saved figures, which are printed. */
export const PAPER: Theme = { ...LIGHT, text: '#000000', muted: '#444444' };

const DARK: Theme = {
  text: '#e4e9ee',
  muted: '#a2aebb',
  grid: '#2a343f',
  surface: '#19212a',
  palette: ['#62b8ea', '#f58a45', '#2fc79c', '#e09ac3', '#f0e442', '#b8e0f7', '#b49ae0', '#c9a227'],
};

export const FONT = "system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";

export const PAPER_FONT = 'Helvetica, Arial, sans-serif';

/** Sent on the window when light changes to dark or back. */
export const THEME_CHANGE = 'allan-theme-change';

const KEY = 'allan-theme';
const system = matchMedia('(prefers-color-scheme: dark)');
const root = document.documentElement;

function isDark(): boolean {
  return root.dataset.theme ? root.dataset.theme === 'dark' : system.matches;
}

export function currentTheme(): Theme {
  return isDark() ? DARK : LIGHT;
}

/** Browsers may deny storage to a frame; the theme then simply follows the system. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

root.dataset.theme = storage()?.getItem(KEY) ?? '';
system.addEventListener('change', () => dispatchEvent(new Event(THEME_CHANGE)));

/** Switches between light and dark. Going back to the system's choice follows the system again. */
@customElement('allan-theme-switch')
export class ThemeSwitch extends LitElement {
  protected override createRenderRoot() {
    return this;
  }

  private toggle() {
    const dark = !isDark();
    root.dataset.theme = dark === system.matches ? '' : dark ? 'dark' : 'light';
    storage()?.setItem(KEY, root.dataset.theme);
    dispatchEvent(new Event(THEME_CHANGE));
  }

  protected override render() {
    const name = 'Switch between light and dark';
    return html`<button class="quiet" aria-label=${name} title=${name} @click=${this.toggle}>
      <svg viewBox="0 0 20 20" width="18" height="18" aria-hidden="true">
        <circle cx="10" cy="10" r="8" fill="none" stroke="currentColor" stroke-width="1.6" />
        <path d="M10 2a8 8 0 0 1 0 16z" fill="currentColor" />
      </svg>
    </button>`;
  }
}
