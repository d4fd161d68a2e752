export { Basemap } from "./Basemap";
export { shapes, textNode, tooltip, useLayer } from "./layers";
export { Legend } from "./Legend";
export { MapCard, MapProvider, MapView, useMap } from "./MapView";
export { distanceM, type Projection, roundedPoint, shifted, type XY } from "./projection";
export { isToolActive, stopTool, ToolPrompt, useMapClick, usePickPoint, useTool } from "./tools";
