import type { ReactNode } from "react";
import { Basemap, MapView, ToolPrompt } from "../../map";
import { useConfig } from "../queries";

export function PlannerMap({ children }: { children?: ReactNode }) {
  const config = useConfig().data;
  return (
    <div className="stage">
      <MapView label="Map">
        {children}
        {config && <Basemap tileUrl={config.tile_url} credit={config.tile_credit} />}
        <ToolPrompt />
      </MapView>
    </div>
  );
}
