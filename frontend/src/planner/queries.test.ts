import { QueryObserver } from "@tanstack/react-query";
import { expect, test } from "vitest";
import { queryClient, reread } from "./queries";

test("a list that changes during its first load ends up new", async () => {
  let stored = "old";
  const queryFn = () => new Promise((answer) => setTimeout(answer, 5, stored));
  const list = new QueryObserver(queryClient, { queryKey: ["list"], queryFn });
  const stop = list.subscribe(() => undefined);
  stored = "new";
  await reread("list");
  expect(list.getCurrentResult().data).toBe("new");
  stop();
});
