// Makes and verifies a core away from the page, which cancels by ending this worker.
import { isRefusal } from "@lutsmith/base";
import { bundle, type Bundle, type Core, type CoreOptions } from "@lutsmith/hdl";
import type { NfgArchitecture } from "@lutsmith/nfg";
import type { Kind, Values } from "./forms.js";

export interface Request {
  readonly kind: Kind;
  readonly values: Values;
}

export type Reply =
  | { readonly status: string }
  | { readonly fault: string; readonly option?: string }
  | { readonly bundle: Bundle };

const GENERATORS: Readonly<Record<Kind, (values: Values, options: CoreOptions) => Promise<Core>>> =
  {
    async function({ formula, x, y, inFrac, outFrac, architecture }, options) {
      const { nfg } = await import("@lutsmith/nfg");
      return nfg({
        ...options,
        formula,
        x,
        y: y.trim() || undefined,
        inFrac: numberIn(inFrac),
        outFrac: numberIn(outFrac),
        architecture: architecture as NfgArchitecture,
      });
    },
    async machine({ text }, options) {
      const { fsm, readKiss2 } = await import("@lutsmith/fsm");
      return fsm(readKiss2(text), options);
    },
    async net({ text }, options) {
      const { petriController, readNet } = await import("@lutsmith/petri");
      return petriController(readNet(text), options);
    },
    async radix(values, options) {
      const { binaryToRadix, radixToBinary } = await import("@lutsmith/radix");
      const [radix, length] = [numberIn(values.radix), numberIn(values.length)];
      return values.direction === "to binary"
        ? radixToBinary({ ...options, radix, digits: length })
        : binaryToRadix({ ...options, radix, bits: length });
    },
  };

/** An empty box is no number, though `Number` would make it 0. */
function numberIn(text: string): number {
  return text.trim() === "" ? NaN : Number(text);
}

async function answer({ kind, values }: Request): Promise<Reply> {
  const onProgress = (task: string, share: number): void => {
    postMessage({ status: `${task}: ${Math.floor(100 * share)}%` } satisfies Reply);
  };
  const minimize =
    values.minimize === "memory" || values.minimize === "luts" ? values.minimize : undefined;
  try {
    return {
      bundle: await bundle(await GENERATORS[kind](values, { minimize, onProgress }), {
        onProgress,
      }),
    };
  } catch (error) {
    if (isRefusal(error)) return { fault: error.message, option: error.option };
    return { fault: error instanceof Error ? error.message : String(error) };
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  void answer(data).then((reply) => {
    postMessage(reply);
  });
});
