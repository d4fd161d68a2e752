import L from "leaflet";
import { useEffect, useState } from "react";
import { textNode, useLayer } from "./layers";
import { useMap } from "./MapView";

/** Tiles, with coastlines below them where there are none or they fail. A local site has a plain ground. */
export function Basemap({ tileUrl, credit }: { tileUrl?: string | null; credit?: string | null }) {
  const { map, projection } = useMap();
  const { isLocal } = projection;
  const [failed, setFailed] = useState(false);

  useLayer(() => {
    if (isLocal || !tileUrl) return null;
    const attribution = textNode(credit ?? "").outerHTML;
    const options = { attribution, maxZoom: 20, maxNativeZoom: 19, referrerPolicy: "strict-origin" } as const;
    return L.tileLayer(tileUrl, options).once("tileerror", () => setFailed(true));
  }, [isLocal, tileUrl, credit]);

  const wantsCoastlines = !isLocal && (failed || !tileUrl);
  useEffect(() => {
    map.getContainer().classList.toggle("plain", isLocal);
    if (!wantsCoastlines) return;
    const shown = import("./coastlines").then(({ showCoastlines }) => showCoastlines(map)).catch(() => undefined);
    return () => void shown.then((hide) => hide?.());
  }, [map, isLocal, wantsCoastlines]);
  return null;
}
