// This runs in the browser. The page gets the function's source, so it must use nothing from outside itself.

/** As much of a DOM element as is used here. TypeScript's DOM library would make its globals legal in all the project. */
interface Element {
  hidden: boolean;
  value: string;
  textContent: string;
  scrollTop: number;
  readonly offsetTop: number;
  readonly clientHeight: number;
  readonly dataset: Record<string, string>;
  readonly classList: { toggle(name: string, isOn: boolean): void };
  querySelector(selector: string): Element;
  querySelectorAll(selector: string): Iterable<Element>;
  setAttribute(name: string, value: string): void;
  addEventListener(type: string, listener: () => void): void;
}

/** Brings each display's controls to life. All that they show is in the markup already. */
export function startPlayers(page: Element): void {
  for (const player of page.querySelectorAll('.player')) start(player);

  function start(player: Element): void {
    const one = (selector: string): Element => player.querySelector(selector);
    const all = (selector: string): Element[] => [...player.querySelectorAll(selector)];
    const [panel, slider, play, list] = [one('.leds'), one('input'), one('.play'), one('.listing')];
    const [leds, scenes, rows] = [all('.led'), all('.scene'), all('.picture')];
    const last = scenes.length - 1;
    let current = last;
    let timer: ReturnType<typeof setTimeout> | undefined;

    function show(wanted: number): void {
      current = Math.max(0, Math.min(last, wanted));
      const { lit, opacity, label } = scenes[current]!.dataset;
      leds.forEach((led, index) => led.classList.toggle('on', lit![index] === '1'));
      panel.setAttribute('fill-opacity', opacity!);
      panel.setAttribute('aria-label', label!);
      scenes.forEach((scene, index) => (scene.hidden = index !== current));
      rows.forEach((row, index) => row.setAttribute('aria-current', String(index === current)));
      slider.value = String(current);
      slider.setAttribute('aria-valuetext', label!);
    }

    function pause(): void {
      clearTimeout(timer);
      timer = undefined;
      play.textContent = 'Play';
    }

    function go(wanted: number): void {
      pause();
      show(wanted);
      list.scrollTop = rows[current]!.offsetTop - list.clientHeight / 2;
    }

    function playFrom(index: number): void {
      go(index);
      if (current === last) return;
      play.textContent = 'Pause';
      timer = setTimeout(() => playFrom(current + 1), Number(scenes[current]!.dataset.dwell));
    }

    one('.back').addEventListener('click', () => go(current - 1));
    one('.forward').addEventListener('click', () => go(current + 1));
    slider.addEventListener('input', () => go(Number(slider.value)));
    play.addEventListener('click', () => (timer ? pause() : playFrom(current === last ? 0 : current)));
    rows.forEach((row, index) =>
      row.addEventListener('click', () => {
        pause();
        show(index);
      }),
    );
    one('.controls').hidden = false;
    player.classList.toggle('live', true);
    go(last);
  }
}
