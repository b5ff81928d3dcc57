// The app's one script: each import defines a custom element.
import './file-drop';
import './heat-map';
import './copy-button';
import './line-chart';
import './page-link';
import './theme';
