// The camera and the canvas. A frame is drawn only after a change. Fires 'frame'.

import { byId, colour, refill, svg } from './dom.js';
import * as THREE from './three.js';

const UP = new THREE.Vector3(0, 0, 1);

/** Room around the bounding sphere, as a factor. */
const MARGIN = 1.07;
const TRIAD_PIXELS = 22;

export class SolidView extends EventTarget {
  scene = new THREE.Scene();
  camera = new THREE.OrthographicCamera();
  /** Whether the user has turned the view since it was aimed. */
  turned = false;
  #radius = 1;
  #pending = false;

  /** Throws if the browser has no WebGL. */
  constructor(canvas) {
    super();
    this.canvas = canvas;
    this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.localClippingEnabled = true;
    // The lamp moves with the camera, from over the left shoulder, so the three sides of a block always differ.
    const lamp = new THREE.DirectionalLight(0xffffff, 2);
    lamp.position.set(-0.55, 0.8, 0.55);
    this.camera.add(lamp, lamp.target);
    this.camera.up.copy(UP);
    this.scene.add(this.camera, new THREE.AmbientLight(0xffffff, 1.55));
    this.controls = new THREE.OrbitControls(this.camera, canvas);
    this.controls.addEventListener('change', () => this.redraw());
    this.controls.addEventListener('start', () => {
      this.turned = true;
    });
    new ResizeObserver(() => this.#resize()).observe(canvas);
  }

  /** The direction from the part to the viewer. */
  get eye() {
    return this.camera.position.clone().sub(this.controls.target).normalize().toArray();
  }

  /** Frames a box as seen from a direction. */
  aim(box, eye) {
    const { center, radius } = box.getBoundingSphere(new THREE.Sphere());
    this.#radius = radius || 1;
    this.controls.target.copy(center);
    this.camera.position
      .set(...eye)
      .setLength(4 * this.#radius)
      .add(center);
    Object.assign(this.camera, { zoom: 1, near: this.#radius / 10, far: 8 * this.#radius });
    this.controls.update();
    this.#resize();
  }

  /** Turns the part sideways and up or down, in radians. */
  orbit(sideways, down) {
    const offset = this.camera.position.clone().sub(this.controls.target).applyAxisAngle(UP, -sideways);
    const polar = offset.angleTo(UP);
    const tilt = THREE.MathUtils.clamp(polar - down, 0.01, Math.PI - 0.01) - polar;
    offset.applyAxisAngle(UP.clone().cross(offset).normalize(), tilt);
    this.camera.position.copy(offset.add(this.controls.target));
    this.turned = true;
    this.controls.update();
  }

  zoom(factor) {
    this.camera.zoom *= factor;
    this.#resize();
  }

  toScreen(point) {
    this.camera.updateMatrixWorld();
    const { x, y } = new THREE.Vector3(...point).project(this.camera);
    return [((x + 1) / 2) * this.canvas.clientWidth, ((1 - y) / 2) * this.canvas.clientHeight];
  }

  /** The nearest of the meshes under a pixel. */
  hit([x, y], meshes) {
    const ray = new THREE.Raycaster();
    ray.setFromCamera(
      { x: (2 * x) / this.canvas.clientWidth - 1, y: 1 - (2 * y) / this.canvas.clientHeight },
      this.camera,
    );
    return ray.intersectObjects(meshes, false)[0];
  }

  redraw() {
    if (this.#pending) return;
    this.#pending = true;
    requestAnimationFrame(() => {
      this.#pending = false;
      this.renderer.render(this.scene, this.camera);
      this.#drawTriad();
      this.dispatchEvent(new Event('frame'));
    });
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const half = (MARGIN * this.#radius) / Math.min(width, height);
    Object.assign(this.camera, {
      left: -half * width,
      right: half * width,
      top: half * height,
      bottom: -half * height,
    });
    this.camera.updateProjectionMatrix();
    this.renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.redraw();
  }

  #drawTriad() {
    const inverse = this.camera.quaternion.clone().invert();
    refill(
      byId('triad'),
      ['x', 'y', 'z'].map((name) => {
        const { x, y } = Object.assign(new THREE.Vector3(), { [name]: TRIAD_PIXELS }).applyQuaternion(inverse);
        return svg(
          'g',
          { color: colour(`axis-${name}`) },
          svg('path', { d: `M0 0 ${x} ${-y}` }),
          svg('text', { x: 1.4 * x, y: -1.4 * y }, name.toUpperCase()),
        );
      }),
    );
  }
}
