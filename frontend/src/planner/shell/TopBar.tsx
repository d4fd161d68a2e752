import { type ReactNode, useEffect } from "react";
import logo from "../../ui/logo.svg";
import { contributed } from "../registry";
import { Parts } from "./Parts";

export function TopBar({ title, children }: { title?: string; children?: ReactNode }) {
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
      <Parts of={contributed.header()} />
    </header>
  );
}
