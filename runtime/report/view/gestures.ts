/** The mouse, fingers and keys of the viewer. */

/** Distances are in pixels, to the right and down. */
export interface Moves {
  turn(dx: number, dy: number): void;
  pan(dx: number, dy: number): void;
  /** About a pixel of the stage. */
  zoom(factor: number, x: number, y: number): void;
  reset(): void;
  /** The pointer rests on a pixel, or has left. */
  point(at?: readonly [number, number]): void;
}

const KEY_STEP = 20;
const ARROWS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);
const ZOOMS = new Map([
  ["+", 1.25],
  ["=", 1.25],
  ["-", 0.8],
]);

export function listen(stage: HTMLElement, moves: Moves): void {
  const held = new Map<number, readonly [number, number]>();
  const pixelOf = ({ clientX, clientY }: MouseEvent): [number, number] => {
    const { left, top } = stage.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  stage.onpointerdown = (event) => {
    stage.setPointerCapture(event.pointerId);
    held.set(event.pointerId, pixelOf(event));
    moves.point(pixelOf(event));
  };
  stage.onpointermove = (event) => {
    const [from, to] = [held.get(event.pointerId), pixelOf(event)];
    moves.point(from ? undefined : to);
    if (!from) return;
    held.set(event.pointerId, to);
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    if (!other) return event.shiftKey || event.buttons > 1 ? moves.pan(dx, dy) : moves.turn(dx, dy);
    const [before, after] = [from, to].map(([x, y]) => Math.hypot(x - other[0], y - other[1]) + 1);
    moves.pan(dx / 2, dy / 2);
    moves.zoom(after / before, (to[0] + other[0]) / 2, (to[1] + other[1]) / 2);
  };
  stage.onpointerup = stage.onpointercancel = ({ pointerId }) => void held.delete(pointerId);
  // A finger leaves as it lifts, and what it has tapped is still to be read.
  stage.onpointerleave = ({ pointerType }) => pointerType === "touch" || moves.point();
  stage.oncontextmenu = (event) => event.preventDefault();
  stage.ondblclick = moves.reset;
  stage.onwheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    moves.zoom(Math.exp(-Math.max(-300, Math.min(300, pixels)) / 500), ...pixelOf(event));
  };
  stage.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, factor] = [ARROWS.get(event.key), ZOOMS.get(event.key)];
    if (arrow) moves[event.shiftKey ? "pan" : "turn"](KEY_STEP * arrow[0], KEY_STEP * arrow[1]);
    else if (factor) moves.zoom(factor, stage.clientWidth / 2, stage.clientHeight / 2);
    else if (event.key === "Home" || event.key === "0") moves.reset();
    else return;
    event.preventDefault();
  };
}
