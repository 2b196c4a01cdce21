/** Working through a list, one thing at a time: next, back to all, undo. */
import type { VNode } from "preact";
import { useKeys } from "../components/keys";
import { _ } from "../i18n";
import type { History } from "./undo";

interface Props {
  /** The ids of everything, in the order shown, and of what still needs work. */
  ids: number[];
  waiting: Set<number>;
  activeId: number | undefined;
  onPick: (id: number | undefined) => void;
  history: History | undefined;
  allText: string;
  nextText: string;
}

export function Walk({ ids, waiting, activeId, onPick, history, allText, nextText }: Props): VNode {
  const place = activeId === undefined ? -1 : ids.indexOf(activeId);
  const next = [...ids.slice(place + 1), ...ids.slice(0, Math.max(0, place))].find((id) => waiting.has(id));
  useKeys({
    n: [nextText, () => onPick(next)],
    escape: [allText, () => onPick(undefined)],
    "ctrl+z": history && [_("Undo"), history.undo],
  });
  return (
    <div class="actions walk">
      {history && (
        <button type="button" disabled={!history.canUndo} onClick={history.undo}>
          {_("Undo")} <kbd>Ctrl Z</kbd>
        </button>
      )}
      {activeId !== undefined && (
        <button type="button" onClick={() => onPick(undefined)}>
          {allText} <kbd>Esc</kbd>
        </button>
      )}
      <button type="button" class="primary" disabled={next === undefined} onClick={() => onPick(next)}>
        {nextText} <kbd>N</kbd>
      </button>
    </div>
  );
}
