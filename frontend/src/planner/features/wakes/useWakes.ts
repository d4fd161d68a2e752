import { useMutation } from "@tanstack/react-query";
import { useEffect, useMemo, useState } from "react";
import { api, ok, type Schemas, useShownTurbines, useSite } from "../../kit";

/** One request at a time. What changes meanwhile is asked next, so a turn of the dial never builds up a queue. */
export function useWakes(direction_deg: number, speed_ms: number) {
  const { site } = useSite();
  const turbines = useShownTurbines();
  const wanted = useMemo(
    () => ({ site_id: site.id, version: site.version, body: { turbines, direction_deg, speed_ms } }),
    [site.id, site.version, turbines, direction_deg, speed_ms],
  );
  const [wakes, setWakes] = useState<Schemas["Wakes"]>();
  const { mutate, variables, isPending, error } = useMutation({
    mutationFn: ({ site_id, body }: typeof wanted) =>
      ok(api.POST("/api/v1/sites/{site_id}/wakes", { params: { path: { site_id } }, body })),
    onSettled: (answer) => setWakes(answer),
    gcTime: 0,
  });
  useEffect(() => {
    if (!isPending && variables !== wanted) mutate(wanted);
  }, [isPending, variables, wanted, mutate]);
  return { wakes, error, isBehind: isPending || variables !== wanted, retry: () => mutate(wanted) };
}
