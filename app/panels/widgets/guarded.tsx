import type { JSX, ReactNode } from "react";
import { ErrorBoundary, type FallbackProps } from "react-error-boundary";
import { useDocument } from "../../store/document.ts";
import { messageOf } from "../../store/page/notices.ts";

function Fallback({ error, resetErrorBoundary }: FallbackProps): JSX.Element {
  const isOpen = useDocument(({ editor }) => editor !== null);
  return (
    <div className="placard" role="alert">
      <h2>This could not be drawn</h2>
      <p>{messageOf(error)}</p>
      {isOpen && <p>Your arena and its changes are safe.</p>}
      <div className="buttons">
        <button type="button" onClick={() => resetErrorBoundary()}>
          Try again
        </button>
        {isOpen && (
          <button type="button" onClick={async () => (await import("../../files/saving/export.ts")).exportArena()}>
            Download the arena
          </button>
        )}
      </div>
    </div>
  );
}

/** Keeps a fault in one part of the screen from taking the rest with it. */
export function Guarded({ children }: { children: ReactNode }): JSX.Element {
  const opening = useDocument((state) => state.opening);
  return (
    <ErrorBoundary FallbackComponent={Fallback} resetKeys={[opening]}>
      {children}
    </ErrorBoundary>
  );
}
