import { useRef, useState } from "preact/hooks";
import { showNotice } from "../components/Notice";

type Step = () => Promise<unknown>;

export interface History {
  /** Runs a change after all earlier ones. The change returns the step that takes it back. */
  change: (step: () => Promise<Step>) => void;
  undo: () => void;
  canUndo: boolean;
}

export function useHistory(afterwards: () => Promise<unknown>): History {
  const steps = useRef<Step[]>([]);
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const [count, setCount] = useState(0);

  function enqueue(step: Step): void {
    queue.current = queue.current
      .then(step)
      .catch(showNotice)
      .then(() => {
        setCount(steps.current.length);
        return afterwards();
      });
  }
  return {
    change: (step) => enqueue(async () => steps.current.push(await step())),
    undo: () => enqueue(async () => steps.current.pop()?.()),
    canUndo: count > 0,
  };
}
