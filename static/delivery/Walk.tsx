/** Working through a list, one thing at a time: next, back to all, undo. */
import type { VNode } from "preact";
import { useKeys } from "../components/keys";
import { _ } from "../i18n";
import type { History } from "./undo";

interface Props {
  opened: boolean;
  hasNext: boolean;
  onNext: () => void;
  onAll: () => void;
  history: History | undefined;
  allText: string;
  nextText: string;
}

export function Walk({ opened, hasNext, onNext, onAll, history, allText, nextText }: Props): VNode {
  useKeys({
    n: [nextText, onNext],
    escape: [allText, onAll],
    "ctrl+z": history && [_("Undo"), history.undo],
  });
  return (
    <div class="actions walk">
      {history && (
        <button type="button" disabled={!history.canUndo} onClick={history.undo}>
          {_("Undo")} <kbd>Ctrl Z</kbd>
        </button>
      )}
      {opened && (
        <button type="button" onClick={onAll}>
          {allText} <kbd>Esc</kbd>
        </button>
      )}
      <button type="button" class="primary" disabled={!hasNext} onClick={onNext}>
        {nextText} <kbd>N</kbd>
      </button>
    </div>
  );
}
