import { useMutation } from "@tanstack/react-query";
import { Button, toastError } from "../../../ui";
import { useSite } from "../../kit";
import { showType } from "./state";
import { freeName, type TurbineType } from "./types";
import { usePlacing } from "./usePlacing";

export interface Candidate {
  name: string;
  type: TurbineType;
}

/** A dialog's actions: add a type to the site's, and perhaps give it to the layout's turbines. */
export function Adoption({ candidate, onClose }: { candidate?: Candidate; onClose: () => void }) {
  const { study, patchOrThrow } = useSite();
  const place = usePlacing();
  const adopt = useMutation({
    async mutationFn({ name: wanted, type, isPlaced }: Candidate & { isPlaced: boolean }) {
      const types = study.turbine_types;
      const name = freeName(wanted, Object.keys(types));
      await (isPlaced ? place(name, type) : patchOrThrow({ turbine_types: { ...types, [name]: type } }));
      showType(name);
    },
    onSuccess: onClose,
    onError: toastError,
  });
  const button = (isPlaced: boolean) => ({
    disabled: !candidate || adopt.isPending,
    onClick: () => candidate && adopt.mutate({ ...candidate, isPlaced }),
  });
  return (
    <>
      <Button {...button(false)}>Add as another type</Button>
      <Button variant="primary" {...button(true)}>
        Use for this layout
      </Button>
    </>
  );
}
