// The map on the batch's page: zooming, dragging and choosing what it shows.

/** @param {SVGSVGElement} map */
function startMap(map) {
  const view = map.viewBox.baseVal;
  const whole = { x: view.x, y: view.y, width: view.width, height: view.height };
  const pixel = () => Math.max(view.width / map.clientWidth, view.height / map.clientHeight);
  const fitLetters = () => map.style.setProperty("--pixel", `${pixel()}px`);

  /** Keeps in its place the spot that is so many pixels from the centre. @param {number} factor */
  function zoom(factor, right = 0, down = 0) {
    const width = Math.min(Math.max(view.width * factor, whole.width / 500), whole.width * 2);
    const shrink = 1 - width / view.width;
    const [x, y] = [view.width / 2 + right * pixel(), view.height / 2 + down * pixel()];
    Object.assign(view, { x: view.x + x * shrink, y: view.y + y * shrink, width, height: view.height * (1 - shrink) });
    fitLetters();
  }

  // A plain turn of the wheel is left to scroll the page.
  map.onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const { left, top, width, height } = map.getBoundingClientRect();
    zoom(event.deltaY < 0 ? 0.8 : 1.25, event.clientX - left - width / 2, event.clientY - top - height / 2);
  };
  let dragged = 0;
  map.onpointerdown = () => (dragged = 0);
  map.onpointermove = ({ buttons, movementX, movementY }) => {
    if (buttons !== 1) return;
    dragged += Math.hypot(movementX, movementY);
    Object.assign(view, { x: view.x - movementX * pixel(), y: view.y - movementY * pixel() });
  };
  map.ondragstart = () => false;
  map.onclick = () => dragged < 4;

  for (const control of map.parentElement?.querySelectorAll("button") ?? []) {
    control.onclick = () => {
      if (control.value === "0") Object.assign(view, whole);
      zoom(Number(control.value) || 1);
    };
  }
  for (const box of map.parentElement?.querySelectorAll("input") ?? []) {
    const shapes = map.querySelectorAll(`[data-layer="${box.value}"]`);
    box.onchange = () => shapes.forEach((shape) => shape.classList.toggle("off", !box.checked));
  }
  new ResizeObserver(fitLetters).observe(map);
}

const portfolioMap = document.getElementById("map");
if (portfolioMap instanceof SVGSVGElement) startMap(portfolioMap);
