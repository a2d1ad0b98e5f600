// The parts of three.js that the page uses. The server takes them from the webjar.

export * from './three/build/three.module.min.js';
export { OrbitControls } from './three/examples/jsm/controls/OrbitControls.js';
export { LineMaterial } from './three/examples/jsm/lines/LineMaterial.js';
export { LineSegments2 } from './three/examples/jsm/lines/LineSegments2.js';
export { LineSegmentsGeometry } from './three/examples/jsm/lines/LineSegmentsGeometry.js';
