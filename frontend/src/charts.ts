// The app's one script: each import defines a custom element.
import './file-drop';
import './heat-map';
import './line-chart';
import './theme';
