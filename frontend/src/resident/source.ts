/** Where the page gets its content: a public link, or a planner's preview of the same snapshot. */

import { api, ApiError, ok, type Schemas } from "../api/client";

export type Proposal = Schemas["Proposal"];
export type Alternative = Schemas["Alternative"];
export type Answer = Schemas["SpotAnswer"];
export type SeenTurbine = Schemas["SeenTurbine"];
type Question = Schemas["SpotQuestion"];
export type Spot = Omit<Question, "alternative">;

function published(token: string) {
  const params = { path: { token } };
  return {
    page: () => ok(api.GET("/api/v1/public/{token}", { params })),
    baseMap: () => ok(api.GET("/api/v1/public/{token}/map", { params })),
    answer: (body: Question) => ok(api.POST("/api/v1/public/{token}/impact", { params, body })),
  };
}

function previewed(site_id: string, publication_id: string): ReturnType<typeof published> {
  const params = { path: { site_id, publication_id } };
  const route = "/api/v1/sites/{site_id}/publications/{publication_id}";
  return {
    page: () => ok(api.GET(`${route}/preview`, { params })),
    baseMap: () => ok(api.GET(`${route}/preview/map`, { params })),
    answer: (body) => ok(api.POST(`${route}/preview/impact`, { params, body })),
  };
}

const name = location.pathname.split("/").filter(Boolean).at(-1) ?? "";
const query = new URLSearchParams(location.search);

export const source =
  name === "preview" ? previewed(query.get("site") ?? "", query.get("publication") ?? "") : published(name);

/** Why a spot got no answer, where asking again would not help. */
export function refusalOf(error: unknown): "tooFar" | "goneWhy" | undefined {
  if (!(error instanceof ApiError)) return undefined;
  return error.status === 422 ? "tooFar" : error.status === 404 ? "goneWhy" : undefined;
}
