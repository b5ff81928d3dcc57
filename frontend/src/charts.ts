// The app's one script: each import defines a custom element.
import './line-chart';
import './theme';
