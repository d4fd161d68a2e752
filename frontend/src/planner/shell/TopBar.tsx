import { type ReactNode, useEffect } from "react";
import logo from "../../ui/logo.svg";
import { contributed } from "../registry";
import { Parts } from "./Parts";

interface TopBarProps {
  title?: string;
  /** Another bar is about to replace it, and would take away any menu or form that had been opened from it. */
  isInterim?: boolean;
  children?: ReactNode;
}

export function TopBar({ title, isInterim, children }: TopBarProps) {
  useEffect(() => {
    document.title = title ? `${title} · Wakefield` : "Wakefield";
  }, [title]);
  return (
    <header className="top-bar">
      <a className="brand" href="#/" title="All sites">
        <img src={logo} alt="" width={26} height={26} />
        Wakefield
      </a>
      {title && <h1 className="truncate">{title}</h1>}
      {children ?? <span className="grow" />}
      {!isInterim && <Parts of={contributed.header()} />}
    </header>
  );
}
